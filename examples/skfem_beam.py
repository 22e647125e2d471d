"""A cantilever that yields and unloads, in N and mm: scikit-fem's elements on Flexura's sections.

scikit-fem owns the mesh, the shape functions and the assembly. Each quadrature point has a row of
`states`, and one call gives the forces and the tangents of them all.
"""

from collections.abc import Iterable
from typing import Any

import flexura
import numpy as np
import skfem
from numpy.typing import NDArray

Array = NDArray[np.float64]

STEEL_BAR: dict[str, Any] = {
    "materials": {"steel": {"law": "elastic-plastic", "fy": 355, "E": 210e3}},
    "parts": [{"shape": "rectangle", "width": 50, "depth": 100, "material": "steel"}],
}


def strains_of(along: Any, across: Any) -> Array:
    """The axial strain and the curvature. The last two indices are the element and the point."""
    return np.array([along.grad[0], across.hess[0, 0]])


def internal_work(along: Any, across: Any, given: Any) -> Any:
    return np.einsum("iep,epi->ep", strains_of(along, across), given["forces"])


def stiffness(u_along: Any, u_across: Any, v_along: Any, v_across: Any, given: Any) -> Any:
    u, v = strains_of(u_along, u_across), strains_of(v_along, v_across)
    return np.einsum("iep,epij,jep->ep", v, given["tangent"], u)


def tip_deflections(
    section: flexura.Section, length: float, loads: Iterable[float], elements: int = 32
) -> Array:
    """Under each tip load in turn. Both are positive towards the top of the section."""
    mesh = skfem.MeshLine(np.linspace(0, length, elements + 1))
    # Both strains are then linear in an element, so the neutral axis can move without locking.
    basis = skfem.Basis(mesh, skfem.ElementLineP2() * skfem.ElementLineHermite(), intorder=5)
    clamped = basis.get_dofs(lambda x: x[0] == 0)
    tip = basis.nodal_dofs[1, -1]
    points = basis.dx.shape

    fibres = flexura.FibreSection(section, plane=True)
    states = fibres.new_states(basis.dx.size)
    displacements = basis.zeros()
    deflections = []
    for load in loads:
        for _ in range(30):  # Newton's method. A trial changes no state.
            strains = strains_of(*basis.interpolate(displacements)).reshape(2, -1).T
            response = fibres.trial_many(states, strains)
            forces = response.forces.reshape(*points, 2)
            tangent = response.tangent.reshape(*points, 2, 2)
            residual = -skfem.LinearForm(internal_work).assemble(basis, forces=forces)
            residual[tip] += load
            matrix = skfem.BilinearForm(stiffness).assemble(basis, tangent=tangent)
            correction = skfem.solve(*skfem.condense(matrix, residual, D=clamped))
            if abs(correction @ residual) < 1e-9:  # The work that is out of balance, in N mm.
                break
            displacements += correction
        else:
            raise RuntimeError(f"no equilibrium was found under {load:g} N")
        if response.at_limit.any():
            raise RuntimeError(f"a strain limit is passed under {load:g} N")
        fibres.commit_many(states, strains)
        deflections.append(displacements[tip])
    return np.array(deflections)


if __name__ == "__main__":
    LENGTH = 2000
    FIRST_YIELD = 355 * 50 * 100**2 / 6 / LENGTH
    LOADS = FIRST_YIELD * np.array([1, 1.2, 1.3, 1.4, 0.7, 0])
    DEFLECTIONS = tip_deflections(flexura.Section(**STEEL_BAR), LENGTH, LOADS)
    for force, deflection in zip(LOADS, DEFLECTIONS, strict=True):
        print(f"{force / 1000:6.2f} kN {deflection:7.2f} mm")
