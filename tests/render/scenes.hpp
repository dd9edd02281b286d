// What the tests ask of a scene.
#pragma once

#include <gtest/gtest.h>

#include "render/figures/scene.hpp"

namespace histree::testing {

/// The ends of the curves that the pen draws.
inline std::vector<std::string> drawn_with(const Scene& scene, Pen pen) {
  std::vector<std::string> ends;
  for (const Curve& curve : scene.curves) {
    if (curve.pen == pen) ends.push_back(curve.ends);
  }
  return ends;
}

inline std::vector<std::string> texts_of(const Scene& scene) {
  std::vector<std::string> texts;
  texts.reserve(scene.writings.size());
  for (const Writing& writing : scene.writings) texts.push_back(writing.text);
  return texts;
}

inline void expect_no_overlap(const Scene& scene) {
  EXPECT_FALSE(scene.crowded);
  for (const Writing& a : scene.writings) {
    for (const Writing* b = scene.writings.data(); b != &a; ++b) {
      EXPECT_FALSE(a.box().meets(b->box())) << a.text << " on " << b->text;
    }
  }
  for (const Shape& shape : scene.shapes) {
    for (const Shape* other = scene.shapes.data(); other != &shape; ++other)
      EXPECT_FALSE(shape.meets(*other));
    for (const Writing& writing : scene.writings) {
      const Shape box = writing.box();
      const bool within = shape.name.starts_with("state") && shape.distance(box.corner(-1, -1)) < 0 &&
                          shape.distance(box.corner(1, 1)) < 0;
      EXPECT_TRUE((writing.at - shape.centre).length() < 0.01 || within || !shape.meets(box)) << writing.text;
    }
  }
  for (const Curve& curve : scene.curves) {
    if (curve.pen <= Pen::guide) continue;
    for (const Shape& shape : scene.shapes) {
      if (shape.centre.y < std::min(curve.from.y, curve.to.y) - 60 ||
          shape.centre.y > std::max(curve.from.y, curve.to.y) + 60)
        continue;
      const bool own = shape.distance(curve.from) < 1 || shape.distance(curve.to) < 1;
      for (int i = 1; i < 50 && !own; ++i)
        ASSERT_GT(shape.distance(curve.at(i / 50.0)), 0) << curve.name() << " runs through " << shape.name;
    }
  }
}

}  // namespace histree::testing
