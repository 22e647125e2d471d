// A plane frame, and its file.
#pragma once

#include <Eigen/Core>
#include <flexura/element.hpp>
#include <flexura/flexura.hpp>
#include <istream>

namespace frame {

struct Member {
  flexura::PlaneElement element;
  std::array<Eigen::Index, 6> freedoms;
};

struct Model {
  std::vector<Member> members;
  std::vector<Eigen::Index> held;
  Eigen::VectorXd load;  // Multiplied by the load factor.
  Eigen::Index control = -1;
  double target = 0;
  int steps = 0;
};

/// Throws flexura::InputError, naming the line.
Model read_model(std::istream& file);

}  // namespace frame
