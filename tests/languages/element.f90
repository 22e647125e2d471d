! The beam element against closed forms, as in element.c, on a law of the program's own.
module element_law
  use, intrinsic :: iso_c_binding, only: dp => c_double
  implicit none
contains
  ! The state is the plastic strain.
  integer function plastic(strain, parameters, state, stress, tangent)
    real(dp), intent(in) :: strain(:), parameters(:)
    real(dp), intent(inout) :: state(:, :)
    real(dp), intent(out) :: stress(:), tangent(:)
    associate (fy => parameters(1), E => parameters(2))
      stress = max(-fy, min(fy, E*(strain - state(:, 1))))
      tangent = merge(E, 0.0_dp, abs(stress) < fy)
      state(:, 1) = strain - stress/E
    end associate
    plastic = 0
  end function
end module

program beam_element
  use flexura
  use element_law
  implicit none
  real(dp), parameter :: L = 3000, EA = 2e8_dp, EI = 2e12_dp, plastic_moment = 4e7_dp
  real(dp), parameter :: origin(3) = 0, along_x(3) = [L, 0.0_dp, 0.0_dp]

  call in_space()
  call hinge()

contains

  subroutine in_space()
    type(flexura_element) :: element
    type(flexura_element_options) :: options
    real(dp) :: moved(12), forces(12), k(12, 12), cut(6)
    options = flexura_element_options(geometry=flexura_p_delta, GAy=4e7_dp, GAx=1e8_dp, GJ=3e11_dp, top=[0, 0, 1])
    call ok(flexura_new_elastic_element(3, [EA, EI, EI/4], origin, along_x, element, options), "an element")
    moved = 0
    moved(7) = -3
    moved(10) = 0.01_dp
    call ok(flexura_element_trial(element, moved, forces, k, load=[0.0_dp, 0.0_dp, -10.0_dp]), "a trial")
    call agree(k(9, 9), 1/(L**3/(12*EI) + L/4e7_dp) - 3*EA/L**2, "the stiffness along z")
    call agree(k(8, 8), 1/(L**3/(3*EI) + L/1e8_dp) - 3*EA/L**2, "the stiffness along y")
    call agree(forces(10), 3e11_dp*0.01_dp/L, "the torque")
    call ok(flexura_element_forces_at(element, 0.5_dp, cut), "a cut")
    call agree(cut(5), 10*L**2/24, "the moment at mid-span")
    call check(flexura_element_trial(element, moved(:6), forces) == flexura_bad_input, "too few displacements")
    call check(flexura_element_trial(element, moved, forces, k(:6, :)) == flexura_bad_input, "a small matrix")
    call check(flexura_element_trial(element, moved, forces, load=moved(:2)) == flexura_bad_input, "a plane load")
    call flexura_free_element(element)
    call check(flexura_element_commit(element) == flexura_bad_input, "an element that was freed")
  end subroutine

  ! Two flanges of 500 mm2, 200 mm apart. The element outlives the section, and its copy outlives both.
  subroutine hinge()
    real(dp), parameter :: x(2) = 0, y(2) = [100, -100], area(2) = 500
    type(flexura_builder) :: builder
    type(flexura_section) :: section
    type(flexura_element) :: element, copy
    real(dp) :: moved(6), forces(6), weight, strain(2), at(3)
    character(:), allocatable :: material
    real(dp), allocatable :: state(:)
    logical :: yielded
    call ok(flexura_new_builder(builder, [flexura_law("plastic", plastic, 1, "fy E")]), "a builder")
    call ok(flexura_add_material(builder, "steel", "plastic", "fy E limit_tension", [400.0_dp, 2e5_dp, 0.01_dp]), "steel")
    call ok(flexura_add_fibres(builder, "steel", x, y, area), "fibres")
    call ok(flexura_build(builder, 2, section), "build")
    allocate (state(flexura_state_size(section)))
    call check(flexura_new_element(section, origin, along_x, element) == flexura_bad_input, "ends in space")
    call ok(flexura_new_element(section, origin(:2), along_x(:2), element, &
                                flexura_element_options(hinge_lengths=[300, 0], pinned=[0, 1])), "an element")
    call flexura_free_builder(builder)
    call flexura_free(section)

    moved = 0
    moved(3) = 0.04_dp
    call ok(flexura_element_trial(element, moved, forces), "a hinge")
    call agree(forces(3), plastic_moment, "the plastic moment")
    call ok(flexura_element_commit(element), "commit")
    call ok(flexura_element_point(element, 1, weight=weight, strain=strain), "the first point")
    call agree(weight, 300/L, "its weight")
    call agree(-strain(2), plastic_moment/EI + (0.04_dp - plastic_moment*L/(3*EI))/300, "its curvature")
    call ok(flexura_element_point(element, flexura_element_point_count(element), yielded=yielded), "the last")
    call check(.not. yielded, "the last point is elastic")
    call ok(flexura_element_limit(element, 1, material, at), "no limit yet")
    call check(flexura_element_point(element, 0) == flexura_bad_input, "points are numbered from 1")

    call ok(flexura_copy_element(element, copy), "a copy")
    call flexura_free_element(element)
    call ok(flexura_element_state(copy, 1, state), "a state")
    call agree(state(2), strain(2), "its committed curvature")
    call check(flexura_element_state(copy, 1, state(2:)) == flexura_bad_input, "a short state")
    moved(3) = 0.03_dp
    call ok(flexura_element_trial(copy, moved, forces), "unloading")
    call agree(forces(3), plastic_moment - 0.01_dp*3*EI/L, "the moment on unloading")
    call ok(flexura_element_revert(copy), "revert")
    call ok(flexura_element_forces_at(copy, 0.0_dp, forces), "a cut")
    call agree(forces(5), -plastic_moment, "the committed moment")
    moved(3) = 0.05_dp
    call ok(flexura_element_trial(copy, moved, forces), "further")
    call ok(flexura_element_commit(copy), "commit")
    call check(flexura_element_limit(copy, 1, material, at) == flexura_at_limit, "a limit")
    call check(material == "steel" .and. at(2) > 0, "the top flange tore")
    call flexura_free_element(copy)
  end subroutine

  subroutine check(holds, what)
    logical, intent(in) :: holds
    character(*), intent(in) :: what
    if (holds) return
    print *, "failed: ", what, "; ", flexura_error()
    error stop 1
  end subroutine

  subroutine ok(status, what)
    integer, intent(in) :: status
    character(*), intent(in) :: what
    call check(status == flexura_ok, what)
  end subroutine

  subroutine agree(value, expected, what)
    real(dp), intent(in) :: value, expected
    character(*), intent(in) :: what
    call check(abs(value/expected - 1) < 1e-8_dp, what)
  end subroutine
end program
