#include "protocols/view_value.hpp"

#include <absl/container/flat_hash_map.h>
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <deque>
#include <set>
#include <unordered_map>

#include "algorithms/ratios.hpp"
#include "protocols/bits.hpp"
#include "protocols/corruption.hpp"
#include "protocols/cuts.hpp"
#include "support/error.hpp"
#include "support/threads.hpp"

namespace histree::protocols {
namespace {

constexpr int most_forged_views = 1'000'000;
constexpr int greatest_forged_degree = 1000;
/// Sums along a strand must fit a Count.
constexpr Count most_messages = 1'000'000'000'000;

void require_messages(const char* what, Count messages, Count least) {
  if (messages < least || messages > most_messages)
    throw InputError(
        fmt::format("{} must be from {} to {}, and is {}", what, least, most_messages, messages));
}

void require_height(int height) {
  if (height < 0) throw InputError(fmt::format("a view's height cannot be {}", height));
}

Count bits_without_places(const Node& node) {
  using namespace encoding;
  Count sum =
      1 + integer_bits(node.label.input) + natural_bits(node.outdegree) + natural_bits(node.red.size());
  for (const RedEdge& edge : node.red) sum += natural_bits(edge.multiplicity - 1);
  return sum;
}

Level labels_of(const SuitableLevel& suitable) {
  Level level(static_cast<int>(suitable.nodes.size()));
  for (const ViewValue& node : suitable.nodes) level.add(level.size(), node.label());
  return level;
}

}  // namespace

/// A node of the store. It never changes or moves, so reading it takes no lock. Only `id` depends on the
/// order in which nodes were made, and no agent may learn that.
struct ViewValue::Entry {
  Store* store;
  NodeId id;
  int height;
  Label label;
  std::uint32_t hash;
  bool shows_outdegrees;  ///< here or above
  bool skips_levels;      ///< here or above
  Count outdegree;
  const Entry* parent;
  std::vector<std::pair<const Entry*, Count>> red;  ///< in the order of the tails
  Count own_bits = 0;                               ///< of its code, without the places of other nodes

  /// The hash nearly always decides. If it does not, the first difference in the edges does.
  static std::strong_ordering compare(const Entry* first, const Entry* second) {
    const auto key = [](const Entry* entry) {
      return std::tuple(entry->height, entry->label, entry->hash, entry->outdegree, entry->red.size());
    };
    while (first != second) {
      if (key(first) != key(second)) return key(first) <=> key(second);
      if (first->parent != second->parent) {
        first = first->parent;
        second = second->parent;
        continue;
      }
      const auto [one, other] = std::ranges::mismatch(first->red, second->red);
      if (one->first == other->first) return one->second <=> other->second;
      first = one->first;
      second = other->first;
    }
    return std::strong_ordering::equal;
  }
  static bool precedes(const Entry* first, const Entry* second) { return std::is_lt(compare(first, second)); }
};

/// The nodes of all views that live.
class ViewValue::Store : public std::enable_shared_from_this<Store> {
 public:
  static std::shared_ptr<Store> current() {
    static std::weak_ptr<Store> living;
    const std::lock_guard lock(fork_mutex());
    std::shared_ptr<Store> store = living.lock();
    if (store == nullptr) living = store = std::make_shared<Store>();
    return store;
  }

  /// Everything below is for the work that is done here. It must call no code of the user's.
  template <class Work>
  auto locked(const Work& work) {
    const std::lock_guard lock(fork_mutex());
    // A failed allocation may leave the tables half changed, and the store can outlive that search.
    if (out_of_memory_) throw std::bad_alloc();
    try {
      return work(*this);
    } catch (const std::bad_alloc&) {
      out_of_memory_ = true;
      throw;
    }
  }

  const Entry* entry(NodeId id) {
    while (std::ssize(entries_) <= id) add_entry();
    return &entries_[id];
  }
  ViewValue value(NodeId id) { return ViewValue({shared_from_this(), entry(id)}); }

  /// Places have a fixed width, so that the order of the nodes does not matter.
  Count bits(NodeId view) {
    if (const auto known = bits_.find(view); known != bits_.end()) return known->second;
    const std::vector<NodeId> nodes = views.nodes_of(view);
    const auto place = static_cast<Count>(std::bit_width(nodes.size() - 1));
    Count sum = encoding::natural_bits(nodes.size());
    for (const NodeId id : nodes) sum += entry(id)->own_bits + place * (1 + std::ssize(entry(id)->red));
    return bits_[view] = sum;
  }

  Views views;
  Cuts pairs{views, Equations::pairs, 0};
  Cuts balance{views, Equations::balance, 0};

 private:
  void add_entry() {
    const auto id = static_cast<NodeId>(entries_.size());
    const Node& node = views[id];
    Entry added{.store = this,
                .id = id,
                .height = views.depth(id),
                .label = node.label,
                .shows_outdegrees = node.outdegree > 0,
                .skips_levels = false,
                .outdegree = node.outdegree,
                .parent = node.parent == root ? nullptr : &entries_[node.parent]};
    added.red.reserve(node.red.size());
    for (const RedEdge& edge : node.red) added.red.emplace_back(&entries_[edge.from], edge.multiplicity);
    std::ranges::sort(added.red, Entry::precedes, [](const auto& edge) { return edge.first; });

    Hash hash;
    hash << added.height << node.label.leader << node.label.input << node.outdegree;
    const auto inherit = [&](const Entry& above) {
      hash << above.hash;
      added.shows_outdegrees = added.shows_outdegrees || above.shows_outdegrees;
      added.skips_levels = added.skips_levels || above.skips_levels || above.height != added.height - 1;
    };
    if (added.parent != nullptr) inherit(*added.parent);
    for (const auto& [tail, multiplicity] : added.red) {
      inherit(*tail);
      hash << multiplicity;
    }
    added.hash = static_cast<std::uint32_t>(hash.value());
    added.own_bits = bits_without_places(node);
    entries_.push_back(std::move(added));
  }

  std::deque<Entry> entries_;
  std::unordered_map<NodeId, Count> bits_;
  bool out_of_memory_ = false;
};

ViewValue ViewValue::initial(const Agent& agent) {
  return Store::current()->locked(
      [&](Store& store) { return store.value(store.views.single(agent.label())); });
}

std::vector<ViewValue> ViewValue::all(const Agent& agent, int height, const Forgery& forgery) {
  require_height(height);
  if (forgery.degree < 1 || forgery.degree > greatest_forged_degree) {
    throw InputError(
        fmt::format("the degree must be from 1 to {}, and is {}", greatest_forged_degree, forgery.degree));
  }
  std::set<Label> labels = {agent.label()};
  for (const Input input : forgery.inputs) labels.insert({{false, input}, {forgery.leaders, input}});
  const FalseViews false_views{{labels.begin(), labels.end()}, forgery.degree, agent.knows.directed};
  if (height > most_forged_views ||
      false_views.count(height) * static_cast<double>(labels.size()) > most_forged_views) {
    throw InputError(
        fmt::format("there are too many views of height {} and degree {} over {} label(s): the limit is {} "
                    "nodes. Lower the "
                    "height or the degree, or allow fewer inputs",
                    height, forgery.degree, labels.size(), most_forged_views));
  }
  std::vector<ViewValue> all;
  Store::current()->locked([&](Store& store) {
    for (const NodeId id : false_views.add_to(store.views, agent.label(), height))
      all.push_back(store.value(id));
  });
  std::ranges::sort(all);
  return all;
}

ViewValue ViewValue::from_list(const std::vector<Node>& list) {
  if (list.empty()) throw InputError("a view has at least one node");
  for (int v = 0; v < std::ssize(list); ++v) {
    const Node& node = list[v];
    const auto leads_down = [&](const RedEdge& edge) {
      return node.parent != root && edge.from >= 0 && edge.from < v && edge.tag == 0;
    };
    if (node.parent < root || node.parent >= v || !std::ranges::all_of(node.red, leads_down)) {
      throw InputError(fmt::format(
          "node {} of a view: edges must come from earlier nodes, with no tag, and no red one may enter L0",
          v));
    }
    require_messages("an outdegree", node.outdegree, 0);
    for (const RedEdge& edge : node.red) require_messages("a red edge's multiplicity", edge.multiplicity, 1);
  }
  return Store::current()->locked([&](Store& store) { return store.value(store.views.from_list(list)); });
}

ViewValue ViewValue::extended(const std::map<ViewValue, Count>& inbox, const Agent& agent) const {
  Node bottom{.parent = bottom_->id,
              .label = agent.label(),
              .outdegree = agent.knows.directed ? agent.outdegree.value_or(0) : 0};
  require_messages("an outdegree", bottom.outdegree, 0);
  bottom.red.reserve(inbox.size());
  for (const auto& [view, copies] : inbox) {
    require_messages("the number of copies of a view", copies, 0);
    if (copies > 0) bottom.red.push_back({view.bottom_->id, copies});
  }
  return bottom_->store->locked(
      [&](Store& store) { return store.value(store.views.add(std::move(bottom))); });
}

ViewValue ViewValue::last(int height) const {
  require_height(height);
  if (height >= bottom_->height) return *this;
  return bottom_->store->locked(
      [&](Store& store) { return store.value(store.views.chopped(bottom_->id, height)); });
}

std::optional<SuitableLevel> ViewValue::suitable_level(Strands strands) const {
  if (strands == Strands::none && skips_levels()) return {};
  return bottom_->store->locked([&](Store& store) -> std::optional<SuitableLevel> {
    Cuts& cuts = bottom_->shows_outdegrees && strands != Strands::none ? store.balance : store.pairs;
    const SuitableCut* cut = cuts.suitable(bottom_->id, strands);
    if (cut == nullptr) return {};
    std::map<ViewValue, Integer> in_order;
    Integer common = 0;
    for (std::size_t i = 0; i < cut->nodes.size(); ++i) {
      in_order.emplace(store.value(cut->nodes[i]), cut->ratios[i]);
      common = gcd(common, cut->ratios[i]);
    }
    SuitableLevel level{.index = cut->depth};
    for (const auto& [node, ratio] : in_order) {
      level.nodes.push_back(node);
      level.ratios.push_back(ratio / common);
    }
    return level;
  });
}

int ViewValue::height() const { return bottom_->height; }

int ViewValue::nodes() const {
  return bottom_->store->locked([&](Store& store) { return store.pairs.nodes_in(bottom_->id); });
}

Label ViewValue::label() const { return bottom_->label; }

Count ViewValue::outdegree() const { return bottom_->outdegree; }

std::optional<ViewValue> ViewValue::parent() const {
  if (bottom_->parent == nullptr) return {};
  return ViewValue({bottom_, bottom_->parent});
}

std::map<ViewValue, Count> ViewValue::heard() const {
  std::map<ViewValue, Count> heard;
  for (const auto& [tail, multiplicity] : bottom_->red)
    heard.emplace(ViewValue({bottom_, tail}), multiplicity);
  return heard;
}

bool ViewValue::skips_levels() const { return bottom_->skips_levels; }

bool ViewValue::levelled() const {
  return bottom_->store->locked([&](Store& store) { return store.views.levelled(bottom_->id); });
}

View ViewValue::spelled_out() const {
  if (!levelled())
    throw InputError(
        "this view has no levels, because an edge skips a level or a black edge changes the label");
  return bottom_->store->locked([&](Store& store) { return store.views.spelled_out(bottom_->id); });
}

std::vector<Node> ViewValue::listed() const {
  std::vector<const Entry*> entries;
  bottom_->store->locked([&](Store& store) {
    for (const NodeId id : store.views.nodes_of(bottom_->id)) entries.push_back(store.entry(id));
  });
  std::ranges::sort(entries, Entry::precedes);
  absl::flat_hash_map<const Entry*, int> place = {{nullptr, root}};
  place.reserve(entries.size() + 1);
  std::vector<Node> list;
  list.reserve(entries.size());
  for (const Entry* entry : entries) {
    place[entry] = static_cast<int>(list.size());
    Node& node = list.emplace_back(Node{place[entry->parent], entry->label, entry->outdegree});
    for (const auto& [tail, multiplicity] : entry->red) node.red.push_back({place[tail], multiplicity});
  }
  return list;
}

std::string ViewValue::text() const {
  const int size = nodes();
  return fmt::format("<view: height {}, {} node{}, #{:08x}>", height(), size, size == 1 ? "" : "s", hash());
}

std::uint32_t ViewValue::hash() const { return bottom_->hash; }

std::strong_ordering ViewValue::operator<=>(const ViewValue& other) const {
  return Entry::compare(bottom_.get(), other.bottom_.get());
}

Count encoding::view_bits(const ViewValue& view) {
  return view.bottom_->store->locked([&](ViewValue::Store& store) { return store.bits(view.bottom_->id); });
}

Rational SuitableLevel::mean() const { return mean_from(labels_of(*this), ratios); }

std::optional<Rational> SuitableLevel::count(int leaders) const {
  if (leaders < 1) throw InputError(fmt::format("counting takes at least one leader, and not {}", leaders));
  return size_from(labels_of(*this), ratios, leaders);
}

std::map<Input, Rational> SuitableLevel::frequencies() const {
  Integer all = 0;
  for (const Integer& ratio : ratios) all += ratio;
  std::map<Input, Rational> shares;
  for (std::size_t i = 0; i < nodes.size(); ++i) shares[nodes[i].label().input] += Rational(ratios[i], all);
  return shares;
}

}  // namespace histree::protocols
