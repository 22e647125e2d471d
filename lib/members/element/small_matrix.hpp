// The sizes of an element's vectors and matrices.
#pragma once

#include <Eigen/Core>

namespace flexura::detail {

template <int Size>
using Vec = Eigen::Matrix<double, Size, 1>;
template <int Rows, int Columns = Rows>
using Mat = Eigen::Matrix<double, Rows, Columns>;

// D is 2 in a plane and 3 in space. A section has D strains.

/// The basic system has no rigid movement. Its forces are the axial force at mid-length, the
/// moments at the two ends that go with mx, and in space those that go with my and the torque.
template <int D>
inline constexpr int basic_size = D == 2 ? 3 : 6;
/// Those that strain the fibres, which is all but the torque.
template <int D>
inline constexpr int fibre_forces = 2 * D - 1;
inline constexpr int torque_index = 5;

/// Each column of b, which gives the forces of a section from the basic forces, has one term. This
/// is its row, and then its value.
constexpr int row_of(int basic) { return (basic + 1) / 2; }
constexpr bool at_first_end(int basic) { return basic % 2 == 1; }

template <int D>
inline constexpr int rotation_size = D == 2 ? 1 : 3;
template <int D>
inline constexpr int node_size = D + rotation_size<D>;

/// The relative movement of an element is the translation of its second end less that of its
/// first, and then the rotation of each.
template <int D>
inline constexpr int relative_size = D + 2 * rotation_size<D>;

}  // namespace flexura::detail
