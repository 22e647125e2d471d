"""Laws on their own, and the section of a beam element."""

from __future__ import annotations

import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._errors import expecting, warn
from ._result import Array, Record

if TYPE_CHECKING:
    from ._section import Section


class Material(dict[str, Any]):
    """The keys of a material, such as Material(law="ec2", fcm=38). A plain dict serves as well.

    `law` may be a function of your own, from an array of strains to their stresses.
    """

    def _evaluate(self, strain: ArrayLike, tangent: bool) -> Array:
        with expecting("strains must be numbers"):
            strains = np.asarray(strain, dtype=float)
        values, doubts = _core.law(self, strains.ravel(), tangent)
        warn(doubts, stacklevel=4)
        return values.reshape(strains.shape)

    def stress(self, strain: ArrayLike) -> Array:
        """The stress at each strain, which holds its value past a limit."""
        return self._evaluate(strain, False)

    def tangent(self, strain: ArrayLike) -> Array:
        """The slope of the law at each strain."""
        return self._evaluate(strain, True)


@dataclass(frozen=True)
class Response:
    """Rows of the matrices are (axial, mx, my), and columns (strain, kx, ky)."""

    axial: float
    mx: float
    my: float
    tangent: Array
    flexibility: Array | None
    limit: Record | None


@dataclass(frozen=True)
class Responses:
    """A row for each point. Forces are (axial, mx, my), or the first two if the section is plane.

    Where `at_limit` is true, `trial` on that row tells which limit is passed, and where.
    """

    forces: Array
    tangent: Array
    at_limit: NDArray[np.bool_]


@dataclass(frozen=True)
class FibreStates:
    """One value for each fibre. Strain is what the law is given: with initial, less imposed."""

    strain: Array
    stress: Array
    tangent: Array
    lost: NDArray[np.bool_]


@dataclass(frozen=True)
class Energy:
    """For each unit of length: stored at the trial, and worked and dissipated in the step to it."""

    stored: float
    work: float
    dissipated: float


# For each material's name, a strain or (strain, kx, ky) that causes no stress.
Imposed = Mapping[str, float | Sequence[float]]


_takes_a_state = expecting("give a state as new_state() makes it, and strains as numbers")
_takes_states = expecting("give states as new_states() makes them, and strains as rows of numbers")


def _check_changeable(states: object) -> None:
    """Refuses what could be passed only as a copy, in which a commit would be lost."""
    if not isinstance(states, np.ndarray):
        fault = f"are a {type(states).__name__}, and not a numpy array"
    elif states.dtype != np.float64:
        fault = f"are of {states.dtype}, and not of float64"
    elif not (states.flags.c_contiguous and states.flags.aligned):
        fault = "do not lie row after row in memory"
    elif not states.flags.writeable:
        fault = "are read-only"
    else:
        return
    raise _core.InputError(f"a commit changes states in place, but these {fault}")


def _planes(imposed: Imposed | None) -> dict[str, list[float]]:
    planes = {}
    for material, strain in (imposed or {}).items():
        terms = np.atleast_1d(np.asarray(strain, dtype=float))
        if terms.ndim != 1 or not 1 <= terms.size <= 3:
            raise _core.InputError(f"impose on {material!r} a strain, or (strain, kx, ky)")
        planes[material] = [*terms.tolist(), 0.0, 0.0][:3]
    return planes


@dataclass(frozen=True)
class _GivenFibres:
    materials: dict[str, Any]
    material: list[str]
    columns: list[Array]
    reference: list[float] | None
    angle: float

    def build(self, plane: bool) -> _core.Fibres:
        x, y, area, initial = self.columns
        return _core.Fibres.from_fibres(
            self.materials, self.material, x, y, area, initial, self.reference, plane, self.angle
        )


class FibreSection:
    """A meshed section with unloading and reloading. Each point's state is an array of its own.

    The case gives its reference point and, if it is plane, its angle.
    """

    def __init__(self, section: Section, *, fibres: int | None = None, plane: bool = False) -> None:
        with expecting("give a Section, a whole count of fibres, and plane as True or False"):
            self.__setstate__((section, fibres, plane))

    @classmethod
    @expecting("give materials as a dict of dicts, and the reference and the angle as numbers")
    def from_fibres(
        cls,
        materials: Mapping[str, Mapping[str, Any]],
        material: str | Sequence[str],
        x: ArrayLike,
        y: ArrayLike,
        area: ArrayLike,
        *,
        initial_strain: ArrayLike = 0,
        reference: Sequence[float] | None = None,
        plane: bool = False,
        angle: float = 0,
    ) -> FibreSection:
        """Of these very fibres, in any consistent units. A single value serves for every fibre.

        `material` names each one's entry in `materials`. Areas may be negative or zero. The
        reference point is by default the centroid of the areas.
        """
        try:
            numbers = [np.asarray(values, dtype=float) for values in (x, y, area, initial_strain)]
            names, *columns = np.broadcast_arrays(np.asarray(material, dtype=str), *numbers)
        except ValueError as error:
            message = (
                f"give x, y, area and initial_strain as numbers, one or one for each fibre: {error}"
            )
            raise _core.InputError(message) from None
        if reference is not None and np.shape(reference) != (2,):
            raise _core.InputError("give the reference as (x, y)")
        given = _GivenFibres(
            {name: dict(keys) for name, keys in materials.items()},
            names.ravel().tolist(),
            [column.flatten() for column in columns],
            None if reference is None else [float(value) for value in reference],
            angle,
        )
        section = cls.__new__(cls)
        section.__setstate__((given, None, plane))
        return section

    def __getstate__(self) -> tuple[Section | _GivenFibres, int | None, bool]:
        return self._recipe

    def __setstate__(self, recipe: tuple[Section | _GivenFibres, int | None, bool]) -> None:
        self._recipe: tuple[Section | _GivenFibres, int | None, bool] = recipe
        source, fibres, plane = recipe
        self._order = 2 if plane else 3
        if isinstance(source, _GivenFibres):
            self._fibres = source.build(plane)
        else:
            self._fibres = _core.Fibres(source._model.case, fibres, plane)

    @cached_property
    def _layout(self) -> dict[str, NDArray[Any]]:
        columns = {key: np.array(values) for key, values in self._fibres.layout().items()}
        for column in columns.values():
            column.flags.writeable = False
        return columns

    @property
    def fibres(self) -> int:
        """How many there are."""
        return self._fibres.count()

    @property
    def reference(self) -> Array:
        """The element's axis: the point about which strains and moments are given."""
        return np.array(self._fibres.reference())

    @property
    def x(self) -> Array:
        """Of each fibre, in the coordinates of the drawing."""
        return self._layout["x"]

    @property
    def y(self) -> Array:
        """Of each fibre, in the coordinates of the drawing."""
        return self._layout["y"]

    @property
    def area(self) -> Array:
        """Of each fibre; negative for what a bar displaces."""
        return self._layout["area"]

    @property
    def material(self) -> NDArray[np.str_]:
        """The name for each fibre, such as "steel", or "concrete.core" in a cage."""
        return self._layout["material"]

    @property
    def initial_strain(self) -> Array:
        """Of each fibre, without any prestrain of the law itself."""
        return self._layout["initial_strain"]

    @property
    def initial_tangent(self) -> Array:
        """With every fibre at the first slope of its law, so that concrete is uncracked."""
        return np.array(self._fibres.initial_tangent())[: self._order, : self._order]

    @property
    def mass(self) -> float:
        """For each unit of length; in t/mm, unless the densities are in other units."""
        return self._fibres.mass()

    def torsion_and_shear(self) -> Record:
        """The elastic GJ, GAx and GAy. They need an outline, and each call solves for them anew."""
        return Record(self._fibres.torsion_and_shear())

    def new_state(self) -> Array:
        """The state of a point that has never been strained."""
        return np.zeros(self._fibres.state_size())

    @_takes_a_state
    def trial(
        self,
        state: Array,
        strain: float,
        kx: float = 0,
        ky: float = 0,
        *,
        imposed: Imposed | None = None,
    ) -> Response:
        """The response on moving from `state`, which does not change. If plane, it is 2 x 2.

        `imposed` is strain that causes no stress, such as {"steel": 1.2e-5 * 300}. A state does
        not hold it, so each call is given the whole of it.
        """
        got = self._fibres.trial(state, strain, kx, ky, _planes(imposed))
        for key in ("tangent", "flexibility"):
            got[key] = got[key] and np.array(got[key])[: self._order, : self._order]
        got["limit"] = got["limit"] and Record(got["limit"])
        return Response(**got)

    @_takes_a_state
    def commit(
        self,
        state: Array,
        strain: float,
        kx: float = 0,
        ky: float = 0,
        *,
        imposed: Imposed | None = None,
    ) -> None:
        """Moves `state`, in place."""
        self._fibres.commit(state, strain, kx, ky, _planes(imposed))

    @expecting("give the count of points as a whole number, and not a negative one")
    def new_states(self, n: int) -> Array:
        """The states of `n` points that have never been strained. Each row serves as a state."""
        size = self._fibres.state_size()
        if operator.index(n) < 0:
            raise ValueError(f"it is {n}")
        # The rows are read fastest if they start on a cache line, of eight doubles.
        spare = np.zeros(operator.index(n) * size + 7)
        start = -(spare.ctypes.data // spare.itemsize) % 8
        return spare[start : start + spare.size - 7].reshape(n, size)

    def _strain_rows(self, states: Array, strains: ArrayLike) -> Array:
        size = self._fibres.state_size()
        if states.ndim != 2 or states.shape[1] != size:
            message = f"states of this section have the shape (points, {size}), not {states.shape}"
            raise _core.InputError(message)
        rows = np.asarray(strains).astype(float, order="C", casting="same_kind", copy=False)
        wanted = (len(states), self._order)
        if rows.shape != wanted:
            names = "strain and curvature" if self._order == 2 else "strain, kx and ky"
            raise _core.InputError(
                f"strains need a row of {names} for each state: the shape {wanted}, "
                f"not {rows.shape}"
            )
        # A commit must not change the strains that it has yet to read.
        return rows.copy() if np.may_share_memory(rows, states) else rows

    @_takes_states
    def trial_many(self, states: Array, strains: ArrayLike) -> Responses:
        """The response of each point on moving from its row of `states`, which do not change.

        A row of `strains` is (strain, kx, ky), or the first two if the section is plane.
        """
        states = np.asarray(states).astype(float, order="C", casting="same_kind", copy=False)
        rows = self._strain_rows(states, strains)
        forces = np.empty_like(rows)
        tangent = np.empty((*rows.shape, self._order))
        at_limit = np.empty(len(rows), dtype=np.intc)
        self._fibres.trial_many(states, rows, forces, tangent, at_limit)
        return Responses(forces, tangent, at_limit != 0)

    @_takes_states
    def commit_many(self, states: Array, strains: ArrayLike) -> None:
        """Moves every row of `states`, in place. If it raises, no state has changed."""
        _check_changeable(states)
        self._fibres.commit_many(states, self._strain_rows(states, strains))

    @_takes_a_state
    def fibre_states(
        self,
        state: Array,
        strain: float,
        kx: float = 0,
        ky: float = 0,
        *,
        imposed: Imposed | None = None,
    ) -> FibreStates:
        """Each fibre in that trial. A state starts with its committed strain, kx and ky."""
        *values, lost = self._fibres.fibre_states(state, strain, kx, ky, _planes(imposed))
        return FibreStates(values[0], values[1], values[2], lost != 0)

    @_takes_a_state
    def energy(
        self,
        state: Array,
        strain: float,
        kx: float = 0,
        ky: float = 0,
        *,
        imposed: Imposed | None = None,
        committed: Imposed | None = None,
    ) -> Energy:
        """Of that trial. `committed` is the imposed strain with which `state` was committed."""
        return Energy(
            *self._fibres.energy(state, strain, kx, ky, _planes(imposed), _planes(committed))
        )

    @_takes_a_state
    def limit_passed(self, state: Array) -> Record | None:
        """The first limit that a commit passed, whatever has happened since."""
        limit = self._fibres.limit_passed(state)
        return None if limit is None else Record(limit)

    @_takes_a_state
    def save(self, state: Array) -> Array:
        """The state with a format version, the section's fingerprint and a checksum."""
        return self._fibres.save(state)

    @_takes_a_state
    def restore(self, saved: Array) -> Array:
        """The state that was saved. Raises InputError if it is damaged or from another section."""
        return self._fibres.restore(saved)
