! Many points in one call. many.c takes the same steps.
! Two flanges of 500 mm2, 200 mm apart: one point is elastic, one bent past yield, one torn.
program many
  use, intrinsic :: iso_c_binding, only: dp => c_double
  use flexura
  implicit none
  real(dp), parameter :: strains(2, 3) = reshape([1e-3_dp, 0.0_dp, 0.0_dp, 5e-5_dp, 0.02_dp, 0.0_dp], [2, 3])
  real(dp), parameter :: unloaded(2, 2) = reshape([0.0_dp, 0.0_dp, 0.0_dp, 3e-5_dp], [2, 2])
  real(dp), parameter :: x(2) = 0, y(2) = [100, -100], area(2) = 500
  type(flexura_builder) :: builder
  type(flexura_section) :: section
  real(dp) :: forces(2, 3), tangents(2, 2, 3)
  real(dp), allocatable :: states(:, :)
  logical :: at_limit(3)

  call ok(flexura_new_builder(builder), "a builder")
  call ok(flexura_add_material(builder, "steel", "elastic-plastic", "fy E limit_tension", &
                               [400.0_dp, 2e5_dp, 0.01_dp]), "steel")
  call ok(flexura_add_fibres(builder, "steel", x, y, area), "fibres")
  call ok(flexura_build(builder, 2, section), "build")
  call flexura_free_builder(builder)
  allocate (states(flexura_state_size(section), 3), source=0.0_dp)

  call check(flexura_trial_many(section, states, strains, forces, tangents, at_limit) == flexura_at_limit, "a trial")
  call check(near(forces(1, 1), 2e5_dp) .and. near(forces(2, 2), 4e7_dp) .and. near(forces(1, 3), 4e5_dp), "forces")
  call check(near(tangents(2, 2, 1), 2e12_dp) .and. near(tangents(2, 2, 2), 0.0_dp), "tangents")
  call check(all(at_limit .eqv. [.false., .false., .true.]), "limits")

  call check(flexura_commit_many(section, states, unloaded) == flexura_bad_input, "too few strains")
  call check(flexura_commit_many(section, states(2:, :), strains) == flexura_bad_input, "short states")
  call check(flexura_trial_many(section, states, strains, forces(:, :2)) == flexura_bad_input, "too few forces")
  call check(flexura_trial_many(section, states, strains, forces, at_limit=at_limit(:2)) < 0, "too few flags")
  call ok(flexura_commit_many(section, states(:, :0), strains(:, :0)), "no points")

  call ok(flexura_commit_many(section, states, strains), "commit")
  call ok(flexura_trial_many(section, states(:, :2), unloaded, forces(:, :2)), "unloading")
  call check(near(forces(1, 1), 0.0_dp) .and. near(forces(2, 2), 0.0_dp), "the lasting curvature")
  call ok(flexura_trial(section, states(:, 2), unloaded(:, 1), forces(:, 1)), "a column is an ordinary state")
  call check(near(forces(2, 1), -4e7_dp), "yield in reverse")
  call flexura_free(section)
  deallocate (states)

contains

  logical function near(value, expected)
    real(dp), intent(in) :: value, expected
    near = abs(value - expected) < 1e-3_dp
  end function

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
end program
