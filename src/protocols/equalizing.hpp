#pragma once

#include "protocols/views.hpp"

namespace histree::protocols {

/// Section 3.5 for undirected networks (a reconstruction): adds dummy nodes until every edge joins a level to
/// the next. The nodes at the two ends of a link share a level, which is the first that their past allows.
///
/// One node can stand for agents that reached it at different steps, and these constraints can then be
/// cyclic. The links on such a cycle are left out at both ends, which still leaves the view of a synchronous
/// network.
NodeId equalized(Views& views, NodeId view);

}  // namespace histree::protocols
