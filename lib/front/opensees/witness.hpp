// A material that reports one of Flexura's fibres, and stands in that fibre's place in the section.
// So it is still OpenSees that picks the fibre that is recorded, and that writes the output.
#pragma once

#include "front/opensees/classes.hpp"

namespace flexura::opensees {

class Copy;

struct Witness : ElasticRoom {
  Witness(Copy& of, std::size_t index);

  Copy& copy;
  std::size_t fibre;
};

}  // namespace flexura::opensees
