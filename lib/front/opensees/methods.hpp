// Every virtual method of OpenSees' fibre sections and uniaxial materials, by its own name and in
// the order of their tables. classes.cpp refuses a build in which there are more, or fewer.
#pragma once

#include "front/opensees/abi.hpp"

namespace flexura::opensees {

// clang-format off
namespace of_section {
enum Method : abi::Slot {
  destruct, destroy,  // The second also frees the memory.
  Print, setResponse, getResponse, getResponseSensitivity, update,
  setTrialSectionDeformation, getSectionDeformation, getStressResultant, getSectionTangent,
  getInitialTangent, getSectionFlexibility, getInitialFlexibility, getRho,
  commitState, revertToLastCommit, revertToStart, getCopy, getType, getOrder,
  getStressResultantSensitivity, getSectionDeformationSensitivity, getSectionTangentSensitivity,
  getSectionFlexibilitySensitivity, getInitialTangentSensitivity, getInitialFlexibilitySensitivity,
  getRhoSensitivity, commitSensitivity,
  setTrialWithTemperature, getTemperatureStress, getThermalElong,
  getEnergy, getClassType, sendSelf, recvSelf, setParameter
};
inline constexpr std::size_t count = setParameter + 1;
}  // namespace of_section

namespace of_material {
enum Method : abi::Slot {
  destruct, destroy,
  Print, setResponse, getResponse, getResponseSensitivity, update,
  setTrialStrain, setTrialStrainWithTemperature, setTrial, setTrialWithTemperature,
  getStrain, getStrainRate, getStress, getTangent, getInitialTangent, getDampTangent, getRho,
  commitState, revertToLastCommit, revertToStart, getCopy, getCopyForSection, hasFailed,
  getStressSensitivity, getStrainSensitivity, getTangentSensitivity, getInitialTangentSensitivity,
  getDampTangentSensitivity, getRhoSensitivity, commitSensitivity,
  getEnergy,
  // What follows differs from class to class. These are ElasticMaterial's.
  getClassType, sendSelf, recvSelf, setParameter, updateParameter, activateParameter
};
inline constexpr std::size_t count = activateParameter + 1;
}  // namespace of_material

/// The second base of both is a MovableObject.
namespace of_movable {
enum Method : abi::Slot {
  destruct, destroy, getClassType, sendSelf, recvSelf,
  setParameter, updateParameter, activateParameter, setVariable, getVariable
};
inline constexpr std::size_t count = getVariable + 1;
}  // namespace of_movable
// clang-format on

}  // namespace flexura::opensees
