#include "engines/smt/positions.hpp"

#include <algorithm>

namespace histree::smt {
namespace {

/// Whether the pieces from `next` on can be packed into the room that is left.
bool pack(const Position& pieces, std::size_t next, Position& room) {
  if (next == pieces.size()) return true;
  const Piece& piece = pieces[next];
  for (auto bin = room.begin(); bin != room.end(); ++bin) {
    if (bin->observer != piece.observer || bin->own < piece.own || bin->rival < piece.rival) continue;
    if (std::find(room.begin(), bin, *bin) != bin) continue;
    const Piece before = *bin;
    bin->own -= piece.own;
    bin->rival -= piece.rival;
    const bool packed = pack(pieces, next + 1, room);
    *bin = before;
    if (packed) return true;
  }
  return false;
}

struct Splitter {
  const Position& position;
  const std::function<void(const std::vector<Position>&)>& visit;
  std::vector<Position> parts = std::vector<Position>(position.size());

  /// Continues to split piece i, of which `left` is not yet in a part. To break symmetry, the parts of a
  /// piece descend, and so do the lists of parts of equal pieces.
  void extend(std::size_t i, Piece left) {
    if (i > 0 && position[i] == position[i - 1] && parts[i] > parts[i - 1]) return;
    if (i + 1 == position.size()) {
      visit(parts);
    } else {
      extend(i + 1, position[i + 1]);
    }
    for (int own = 1; own <= left.own; ++own) {
      for (int rival = 1; rival <= left.rival; ++rival) {
        const Piece part{own, rival, left.observer};
        if (!parts[i].empty() && part > parts[i].back()) return;
        parts[i].push_back(part);
        extend(i, {left.own - own, left.rival - rival, left.observer});
        parts[i].pop_back();
      }
    }
  }
};

}  // namespace

bool refines(const Position& finer, Position coarser) {
  Piece spare;
  for (const Piece& piece : coarser) spare = {spare.own + piece.own, spare.rival + piece.rival};
  for (const Piece& piece : finer) spare = {spare.own - piece.own, spare.rival - piece.rival};
  return spare.own >= 0 && spare.rival >= 0 && pack(finer, 0, coarser);
}

void for_each_split(const Position& position,
                    const std::function<void(const std::vector<Position>&)>& visit) {
  Splitter{position, visit}.extend(0, position.at(0));
}

}  // namespace histree::smt
