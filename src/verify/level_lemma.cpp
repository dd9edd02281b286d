#include "verify/level_lemma.hpp"

namespace histree {
namespace {

class LevelMonitor : public MonitorOf<LevelMonitor> {
 public:
  explicit LevelMonitor(LevelFlaw check) : check_(std::move(check)) {}

  void read(const Snapshot& snapshot) override {
    checked_ = !snapshot.split;
    flaw_ = checked_ ? check_(snapshot) : std::nullopt;
  }
  std::optional<Failure> ruling() const override {
    return flaw_ ? std::optional(Failure::wrong) : std::nullopt;
  }
  void write(Key& key) const override { key << flaw_.has_value() << checked_; }
  std::optional<std::uint64_t> compared() const override { return checked_ ? 1 : 0; }
  std::string remark(const HistoryTree& /*tree*/) const override {
    return flaw_ ? "no class splits, but " + *flaw_ : "nothing fails";
  }

 private:
  LevelFlaw check_;
  bool checked_ = false;
  std::optional<std::string> flaw_;
};

}  // namespace

Monitored::Terms on_non_branching_levels(LevelFlaw flaw, Assumptions assumes) {
  return {
      .sight = Sight::tree, .assumes = assumes, .appoint = [flaw = std::move(flaw)](const Model&, int, int) {
        return std::make_unique<LevelMonitor>(flaw);
      }};
}

}  // namespace histree
