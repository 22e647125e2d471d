! The C interface for Fortran 2008. The names and the statuses are those of flexura/flexura.h.
! Each array's size is checked. Matrices are symmetric, so their order in memory does not matter.
module flexura
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: flexura_error, flexura_load, flexura_parse, flexura_free, flexura_warnings
  public :: flexura_reference, flexura_peak, flexura_state_size, flexura_reset, flexura_trial
  public :: flexura_commit, flexura_limit, flexura_saved_size, flexura_save, flexura_restore

  integer, parameter, public :: flexura_ok = 0, flexura_at_limit = 1, flexura_singular = 2
  integer, parameter, public :: flexura_bad_input = -1, flexura_no_solution = -2, flexura_fault = -3

  type, public :: flexura_section
    private
    type(c_ptr) :: handle = c_null_ptr
    integer :: order = 0
  end type

  abstract interface
    integer(c_int) function creator(source, order, section) bind(c)
      import
      character(kind=c_char), intent(in) :: source(*)
      integer(c_int), value :: order
      type(c_ptr), intent(out) :: section
    end function
    integer(c_size_t) function counter(handle) bind(c)
      import
      type(c_ptr), value :: handle
    end function
    integer(c_int) function filler(section, values) bind(c)
      import
      type(c_ptr), value :: section
      real(c_double), intent(out) :: values(*)
    end function
  end interface

  procedure(creator), bind(c, name="flexura_load") :: c_load
  procedure(creator), bind(c, name="flexura_parse") :: c_parse
  procedure(counter), bind(c, name="flexura_state_size") :: c_state_size
  procedure(counter), bind(c, name="flexura_saved_size") :: c_saved_size
  procedure(counter), bind(c, name="strlen") :: c_length
  procedure(filler), bind(c, name="flexura_reference") :: c_reference
  procedure(filler), bind(c, name="flexura_reset") :: c_reset

  interface
    type(c_ptr) function c_error() bind(c, name="flexura_error")
      import
    end function
    integer(c_int) function c_refuse(message) bind(c, name="flexura_refuse_")
      import
      character(kind=c_char), intent(in) :: message(*)
    end function
    type(c_ptr) function c_warnings(section) bind(c, name="flexura_warnings")
      import
      type(c_ptr), value :: section
    end function
    subroutine c_free(section) bind(c, name="flexura_free")
      import
      type(c_ptr), value :: section
    end subroutine
    integer(c_int) function c_peak(section, axial, angle, moment, curvature) bind(c, name="flexura_peak")
      import
      type(c_ptr), value :: section
      real(c_double), value :: axial, angle
      real(c_double), intent(out) :: moment, curvature
    end function
    integer(c_int) function c_trial(section, state, strain, force, tangent, flexibility) &
        bind(c, name="flexura_trial")
      import
      type(c_ptr), value :: section, tangent, flexibility
      real(c_double), intent(in) :: state(*), strain(*)
      real(c_double), intent(out) :: force(*)
    end function
    integer(c_int) function c_commit(section, state, strain) bind(c, name="flexura_commit")
      import
      type(c_ptr), value :: section
      real(c_double), intent(inout) :: state(*)
      real(c_double), intent(in) :: strain(*)
    end function
    integer(c_int) function c_limit(section, strain, material, place) bind(c, name="flexura_limit")
      import
      type(c_ptr), value :: section
      real(c_double), intent(in) :: strain(*)
      type(c_ptr), intent(out) :: material
      real(c_double), intent(out) :: place(3)
    end function
    integer(c_int) function c_save(section, state, saved) bind(c, name="flexura_save")
      import
      type(c_ptr), value :: section
      real(c_double), intent(in) :: state(*)
      real(c_double), intent(out) :: saved(*)
    end function
    integer(c_int) function c_restore(section, saved, count, state) bind(c, name="flexura_restore")
      import
      type(c_ptr), value :: section
      real(c_double), intent(in) :: saved(*)
      integer(c_size_t), value :: count
      real(c_double), intent(inout) :: state(*)
    end function
  end interface

contains

  subroutine copy_text(pointer, text)
    type(c_ptr), intent(in) :: pointer
    character(:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    call c_f_pointer(pointer, letters, [c_length(pointer)])
    allocate (character(size(letters)) :: text)
    if (size(letters) > 0) text = transfer(letters, text)
  end subroutine

  integer function sized(right)
    logical, intent(in) :: right
    sized = flexura_ok
    if (.not. right) sized = c_refuse("an array has the wrong size for this section"//c_null_char)
  end function

  function flexura_error() result(text)
    character(:), allocatable :: text
    call copy_text(c_error(), text)
  end function

  function flexura_warnings(section) result(text)
    type(flexura_section), intent(in) :: section
    character(:), allocatable :: text
    call copy_text(c_warnings(section%handle), text)
  end function

  integer function flexura_load(path, order, section)
    character(*), intent(in) :: path
    integer, intent(in) :: order
    type(flexura_section), intent(out) :: section
    section%order = order
    flexura_load = c_load(trim(path)//c_null_char, order, section%handle)
  end function

  integer function flexura_parse(text, order, section)
    character(*), intent(in) :: text
    integer, intent(in) :: order
    type(flexura_section), intent(out) :: section
    section%order = order
    flexura_parse = c_parse(text//c_null_char, order, section%handle)
  end function

  subroutine flexura_free(section)
    type(flexura_section), intent(inout) :: section
    call c_free(section%handle)
    section%handle = c_null_ptr
  end subroutine

  integer function flexura_reference(section, point)
    type(flexura_section), intent(in) :: section
    real(c_double), intent(out) :: point(2)
    flexura_reference = c_reference(section%handle, point)
  end function

  integer function flexura_peak(section, axial, angle, moment, curvature)
    type(flexura_section), intent(in) :: section
    real(c_double), intent(in) :: axial, angle
    real(c_double), intent(out) :: moment, curvature
    flexura_peak = c_peak(section%handle, axial, angle, moment, curvature)
  end function

  integer function flexura_state_size(section)
    type(flexura_section), intent(in) :: section
    flexura_state_size = int(c_state_size(section%handle))
  end function

  integer function flexura_saved_size(section)
    type(flexura_section), intent(in) :: section
    flexura_saved_size = int(c_saved_size(section%handle))
  end function

  integer function flexura_reset(section, state) result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), contiguous, intent(out) :: state(:)
    status = sized(size(state) == flexura_state_size(section))
    if (status == flexura_ok) status = c_reset(section%handle, state)
  end function

  integer function flexura_trial(section, state, strain, force, tangent, flexibility) result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), contiguous, intent(in) :: state(:), strain(:)
    real(c_double), contiguous, intent(out) :: force(:)
    real(c_double), contiguous, intent(out), optional, target :: tangent(:, :), flexibility(:, :)
    type(c_ptr) :: to_tangent, to_flexibility
    logical :: right
    right = size(state) == flexura_state_size(section) .and. size(strain) == section%order &
            .and. size(force) == section%order
    to_tangent = c_null_ptr
    to_flexibility = c_null_ptr
    if (present(tangent)) then
      right = right .and. all(shape(tangent) == section%order)
      to_tangent = c_loc(tangent)
    end if
    if (present(flexibility)) then
      right = right .and. all(shape(flexibility) == section%order)
      to_flexibility = c_loc(flexibility)
    end if
    status = sized(right)
    if (right) status = c_trial(section%handle, state, strain, force, to_tangent, to_flexibility)
  end function

  integer function flexura_commit(section, state, strain) result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), contiguous, intent(inout) :: state(:)
    real(c_double), contiguous, intent(in) :: strain(:)
    status = sized(size(state) == flexura_state_size(section) .and. size(strain) == section%order)
    if (status == flexura_ok) status = c_commit(section%handle, state, strain)
  end function

  integer function flexura_limit(section, strain, material, place) result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), contiguous, intent(in) :: strain(:)
    character(:), allocatable, intent(out) :: material
    real(c_double), intent(out) :: place(3)
    type(c_ptr) :: name
    material = ""
    status = sized(size(strain) == section%order)
    if (status == flexura_ok) status = c_limit(section%handle, strain, name, place)
    if (status == flexura_at_limit) call copy_text(name, material)
  end function

  integer function flexura_save(section, state, saved) result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), contiguous, intent(in) :: state(:)
    real(c_double), contiguous, intent(out) :: saved(:)
    status = sized(size(state) == flexura_state_size(section) .and. size(saved) == flexura_saved_size(section))
    if (status == flexura_ok) status = c_save(section%handle, state, saved)
  end function

  integer function flexura_restore(section, saved, state) result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), contiguous, intent(in) :: saved(:)
    real(c_double), contiguous, intent(inout) :: state(:)
    status = sized(size(state) == flexura_state_size(section))
    if (status == flexura_ok) status = c_restore(section%handle, saved, size(saved, kind=c_size_t), state)
  end function

end module
