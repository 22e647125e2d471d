! The C interface for Fortran 2008. The names and the statuses are those of flexura/flexura.h.
! Each array's size is checked. Matrices are symmetric, so their order in memory does not matter.
! What C may leave NULL is optional here, as is imposed strain. Fibres and points are numbered from 1.
module flexura
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: flexura_error, flexura_load, flexura_parse, flexura_free, flexura_warnings
  public :: flexura_reference, flexura_peak, flexura_state_size, flexura_reset, flexura_trial
  public :: flexura_commit, flexura_limit, flexura_saved_size, flexura_save, flexura_restore
  public :: flexura_new_builder, flexura_free_builder, flexura_add_material, flexura_add_polygon
  public :: flexura_add_bars, flexura_add_fibres, flexura_build
  public :: flexura_initial_tangent, flexura_mass, flexura_torsion_and_shear, flexura_energy
  public :: flexura_limit_passed, flexura_fibre_count, flexura_fibres, flexura_fibre_material
  public :: flexura_fibre_states, flexura_fibre_state, flexura_trial_many, flexura_commit_many
  public :: flexura_new_element, flexura_new_elastic_element, flexura_copy_element, flexura_free_element
  public :: flexura_element_trial, flexura_element_commit, flexura_element_revert, flexura_element_forces_at
  public :: flexura_element_point_count, flexura_element_point, flexura_element_limit, flexura_element_state

  integer, parameter, public :: flexura_ok = 0, flexura_at_limit = 1, flexura_singular = 2
  integer, parameter, public :: flexura_bad_input = -1, flexura_no_solution = -2, flexura_fault = -3
  integer, parameter, public :: flexura_linear = 0, flexura_p_delta = 1, flexura_corotational = 2
  integer, parameter :: most_imposed = 64

  abstract interface
    ! A law of your own moves `state`, of shape (fibres, state_size), to a new strain. It returns zero,
    ! or else the call that needed it fails. A law with no history need not set the tangent.
    integer function flexura_update(strain, parameters, state, stress, tangent)
      import
      real(c_double), intent(in) :: strain(:), parameters(:)
      real(c_double), intent(inout) :: state(:, :)
      real(c_double), intent(out) :: stress(:), tangent(:)
    end function
  end interface
  public :: flexura_update

  type, public :: flexura_law
    character(64) :: name = ""
    procedure(flexura_update), pointer, nopass :: update => null()
    integer :: state_size = 0
    character(512) :: parameters = ""  ! The keys that each material gives, such as "fy E".
  end type

  ! What the C library holds as the context of a law.
  type :: kept_law
    type(flexura_law) :: law
    integer :: parameter_count
    character(kind=c_char) :: name(65), parameters(513)
    integer :: users = 1  ! In the first of a list: the builder, sections and elements that share it.
  end type

  type, public :: flexura_builder
    private
    type(c_ptr) :: handle = c_null_ptr
    type(kept_law), pointer :: laws(:) => null()
  end type

  ! Strain that causes no stress in one material. A section of order 2 reads the first two values.
  type, public :: flexura_imposed
    character(64) :: material = ""
    real(c_double) :: strain(3) = 0
  end type

  type, bind(c) :: c_imposed
    type(c_ptr) :: material
    real(c_double) :: strain(3)
  end type

  type :: c_name
    character(kind=c_char) :: letters(65)
  end type

  type, public :: flexura_section
    private
    type(c_ptr) :: handle = c_null_ptr
    integer :: order = 0
    type(kept_law), pointer :: laws(:) => null()
  end type

  type, public :: flexura_element
    private
    type(c_ptr) :: handle = c_null_ptr
    integer :: order = 0, state_size = 0
    type(kept_law), pointer :: laws(:) => null()
  end type

  type, public, bind(c) :: flexura_element_options
    integer(c_int) :: geometry = flexura_linear, points = 0
    real(c_double) :: hinge_lengths(2) = 0, slip_lengths(2) = 0, end_flexibility(2) = 0
    integer(c_int) :: pinned(2) = 0
    real(c_double) :: GAy = 0, GAx = 0, GJ = 0, top(3) = 0
  end type

  type, bind(c) :: c_run
    integer(c_size_t) :: count
    type(c_ptr) :: strain, old_state, new_state, stress, tangent, parameters
  end type

  type, bind(c) :: c_law
    type(c_ptr) :: name
    type(c_funptr) :: update
    integer(c_size_t) :: state_size
    type(c_ptr) :: parameters, context
  end type

  abstract interface
    integer(c_int) function creator(source, order, laws, count, section) bind(c)
      import
      character(kind=c_char), intent(in) :: source(*)
      integer(c_int), value :: order
      type(c_law), intent(in) :: laws(*)
      integer(c_size_t), value :: count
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
    integer(c_int) function changer(handle) bind(c)
      import
      type(c_ptr), value :: handle
    end function
  end interface

  procedure(creator), bind(c, name="flexura_load_with") :: c_load
  procedure(creator), bind(c, name="flexura_parse_with") :: c_parse
  procedure(counter), bind(c, name="flexura_state_size") :: c_state_size
  procedure(counter), bind(c, name="flexura_saved_size") :: c_saved_size
  procedure(counter), bind(c, name="strlen") :: c_length
  procedure(filler), bind(c, name="flexura_reference") :: c_reference
  procedure(filler), bind(c, name="flexura_reset") :: c_reset
  procedure(counter), bind(c, name="flexura_fibre_count") :: c_fibre_count
  procedure(filler), bind(c, name="flexura_initial_tangent") :: c_initial_tangent
  procedure(filler), bind(c, name="flexura_mass") :: c_mass
  procedure(filler), bind(c, name="flexura_torsion_and_shear") :: c_torsion_and_shear
  procedure(changer), bind(c, name="flexura_element_commit") :: c_element_commit
  procedure(changer), bind(c, name="flexura_element_revert") :: c_element_revert
  procedure(counter), bind(c, name="flexura_element_point_count") :: c_point_count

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
    integer(c_int) function c_trial_with(section, state, strain, imposed, count, force, tangent, flexibility) &
        bind(c, name="flexura_trial_with")
      import
      type(c_ptr), value :: section, tangent, flexibility
      real(c_double), intent(in) :: state(*), strain(*)
      type(c_imposed), intent(in) :: imposed(*)
      integer(c_size_t), value :: count
      real(c_double), intent(out) :: force(*)
    end function
    integer(c_int) function c_commit_with(section, state, strain, imposed, count) &
        bind(c, name="flexura_commit_with")
      import
      type(c_ptr), value :: section
      real(c_double), intent(inout) :: state(*)
      real(c_double), intent(in) :: strain(*)
      type(c_imposed), intent(in) :: imposed(*)
      integer(c_size_t), value :: count
    end function
    integer(c_int) function c_trial_many(section, count, states, strains, forces, tangents, at_limit) &
        bind(c, name="flexura_trial_many")
      import
      type(c_ptr), value :: section, tangents, at_limit
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: states(*), strains(*)
      real(c_double), intent(out) :: forces(*)
    end function
    integer(c_int) function c_commit_many(section, count, states, strains) bind(c, name="flexura_commit_many")
      import
      type(c_ptr), value :: section
      integer(c_size_t), value :: count
      real(c_double), intent(inout) :: states(*)
      real(c_double), intent(in) :: strains(*)
    end function
    integer(c_int) function c_limit_with(section, strain, imposed, count, material, place) &
        bind(c, name="flexura_limit_with")
      import
      type(c_ptr), value :: section
      real(c_double), intent(in) :: strain(*)
      type(c_imposed), intent(in) :: imposed(*)
      integer(c_size_t), value :: count
      type(c_ptr), intent(out) :: material
      real(c_double), intent(out) :: place(3)
    end function
    integer(c_int) function c_limit_passed(section, state, material, place) bind(c, name="flexura_limit_passed")
      import
      type(c_ptr), value :: section
      real(c_double), intent(in) :: state(*)
      type(c_ptr), intent(out) :: material
      real(c_double), intent(out) :: place(3)
    end function
    integer(c_int) function c_energy(section, state, strain, imposed, count, committed, committed_count, energy) &
        bind(c, name="flexura_energy")
      import
      type(c_ptr), value :: section
      real(c_double), intent(in) :: state(*), strain(*)
      type(c_imposed), intent(in) :: imposed(*), committed(*)
      integer(c_size_t), value :: count, committed_count
      real(c_double), intent(out) :: energy(3)
    end function
    integer(c_int) function c_fibres(section, x, y, area, initial_strain) bind(c, name="flexura_fibres")
      import
      type(c_ptr), value :: section, x, y, area, initial_strain
    end function
    integer(c_int) function c_fibre_material(section, fibre, material) bind(c, name="flexura_fibre_material")
      import
      type(c_ptr), value :: section
      integer(c_size_t), value :: fibre
      type(c_ptr), intent(out) :: material
    end function
    integer(c_int) function c_fibre_states(section, state, strain, imposed, count, strains, stresses, tangents, lost) &
        bind(c, name="flexura_fibre_states")
      import
      type(c_ptr), value :: section, strains, stresses, tangents
      real(c_double), intent(in) :: state(*), strain(*)
      type(c_imposed), intent(in) :: imposed(*)
      integer(c_size_t), value :: count
      integer(c_int), intent(out) :: lost(*)
    end function
    integer(c_int) function c_fibre_state(section, state, strain, imposed, count, fibre, values, lost) &
        bind(c, name="flexura_fibre_state")
      import
      type(c_ptr), value :: section
      real(c_double), intent(in) :: state(*), strain(*)
      type(c_imposed), intent(in) :: imposed(*)
      integer(c_size_t), value :: count, fibre
      real(c_double), intent(out) :: values(3)
      integer(c_int), intent(out) :: lost
    end function
    integer(c_int) function c_new_builder(laws, count, builder) bind(c, name="flexura_new_builder")
      import
      type(c_law), intent(in) :: laws(*)
      integer(c_size_t), value :: count
      type(c_ptr), intent(out) :: builder
    end function
    subroutine c_free_builder(builder) bind(c, name="flexura_free_builder")
      import
      type(c_ptr), value :: builder
    end subroutine
    integer(c_int) function c_add_material(builder, name, law, keys, values, count) &
        bind(c, name="flexura_add_material")
      import
      type(c_ptr), value :: builder
      character(kind=c_char), intent(in) :: name(*), law(*), keys(*)
      real(c_double), intent(in) :: values(*)
      integer(c_size_t), value :: count
    end function
    integer(c_int) function c_add_polygon(builder, material, x, y, count, initial_strain) &
        bind(c, name="flexura_add_polygon")
      import
      type(c_ptr), value :: builder
      character(kind=c_char), intent(in) :: material(*)
      real(c_double), intent(in) :: x(*), y(*)
      integer(c_size_t), value :: count
      real(c_double), value :: initial_strain
    end function
    integer(c_int) function c_add_bars(builder, material, x, y, count, area, initial_strain) &
        bind(c, name="flexura_add_bars")
      import
      type(c_ptr), value :: builder
      character(kind=c_char), intent(in) :: material(*)
      real(c_double), intent(in) :: x(*), y(*)
      integer(c_size_t), value :: count
      real(c_double), value :: area, initial_strain
    end function
    integer(c_int) function c_add_fibres(builder, material, x, y, area, initial_strain, count) &
        bind(c, name="flexura_add_fibres")
      import
      type(c_ptr), value :: builder, initial_strain
      character(kind=c_char), intent(in) :: material(*)
      real(c_double), intent(in) :: x(*), y(*), area(*)
      integer(c_size_t), value :: count
    end function
    integer(c_int) function c_build(builder, order, fibres, angle, reference, section) &
        bind(c, name="flexura_build")
      import
      type(c_ptr), value :: builder, reference
      integer(c_int), value :: order, fibres
      real(c_double), value :: angle
      type(c_ptr), intent(out) :: section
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
    integer(c_int) function c_new_element(section, from, to, options, element) bind(c, name="flexura_new_element")
      import
      type(c_ptr), value :: section
      real(c_double), intent(in) :: from(*), to(*)
      type(flexura_element_options), intent(in) :: options
      type(c_ptr), intent(out) :: element
    end function
    integer(c_int) function c_new_elastic_element(order, stiffness, from, to, options, element) &
        bind(c, name="flexura_new_elastic_element")
      import
      integer(c_int), value :: order
      real(c_double), intent(in) :: stiffness(*), from(*), to(*)
      type(flexura_element_options), intent(in) :: options
      type(c_ptr), intent(out) :: element
    end function
    integer(c_int) function c_copy_element(element, copy) bind(c, name="flexura_copy_element")
      import
      type(c_ptr), value :: element
      type(c_ptr), intent(out) :: copy
    end function
    subroutine c_free_element(element) bind(c, name="flexura_free_element")
      import
      type(c_ptr), value :: element
    end subroutine
    integer(c_int) function c_element_trial(element, displacements, load, forces, stiffness) &
        bind(c, name="flexura_element_trial")
      import
      type(c_ptr), value :: element, load, stiffness
      real(c_double), intent(in) :: displacements(*)
      real(c_double), intent(out) :: forces(*)
    end function
    integer(c_int) function c_forces_at(element, place, forces) bind(c, name="flexura_element_forces_at")
      import
      type(c_ptr), value :: element
      real(c_double), value :: place
      real(c_double), intent(out) :: forces(6)
    end function
    integer(c_int) function c_element_point(element, point, place, weight, strain, yielded) &
        bind(c, name="flexura_element_point")
      import
      type(c_ptr), value :: element, strain
      integer(c_size_t), value :: point
      real(c_double), intent(out) :: place, weight
      integer(c_int), intent(out) :: yielded
    end function
    integer(c_int) function c_element_limit(element, point, material, place) bind(c, name="flexura_element_limit")
      import
      type(c_ptr), value :: element
      integer(c_size_t), value :: point
      type(c_ptr), intent(out) :: material
      real(c_double), intent(out) :: place(3)
    end function
    integer(c_int) function c_element_state(element, point, state) bind(c, name="flexura_element_state")
      import
      type(c_ptr), value :: element
      integer(c_size_t), value :: point
      real(c_double), intent(out) :: state(*)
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

  logical function fits(section, state, strain)
    type(flexura_section), intent(in) :: section
    real(c_double), intent(in) :: state(:), strain(:)
    fits = size(state) == flexura_state_size(section) .and. size(strain) == section%order
  end function

  logical function all_fit(section, states, strains)
    type(flexura_section), intent(in) :: section
    real(c_double), intent(in) :: states(:, :), strains(:, :)
    all_fit = size(states, 1) == flexura_state_size(section) .and. &
              all(shape(strains) == [section%order, size(states, 2)])
  end function

  real(c_double) function or_zero(value)
    real(c_double), intent(in), optional :: value
    or_zero = 0
    if (present(value)) or_zero = value
  end function

  ! The address of an optional array, or null. An array of another size than `count` sets `status`.
  subroutine point_to(values, count, address, status)
    real(c_double), contiguous, optional, target :: values(:)
    integer, intent(in) :: count
    type(c_ptr), intent(out) :: address
    integer, intent(inout) :: status
    address = c_null_ptr
    if (.not. present(values)) return
    if (size(values) /= count) status = sized(.false.)
    if (size(values) > 0) address = c_loc(values)
  end subroutine

  ! Fills `list`, which points into `names`. Both have `most_imposed` places, so nothing is allocated.
  subroutine to_c(imposed, names, list, count, status)
    type(flexura_imposed), intent(in), optional :: imposed(:)
    type(c_name), intent(out), target :: names(most_imposed)
    type(c_imposed), intent(out) :: list(most_imposed)
    integer(c_size_t), intent(out) :: count
    integer, intent(inout) :: status
    integer :: i, j
    count = 0
    if (.not. present(imposed)) return
    if (size(imposed) > most_imposed) then
      status = c_refuse("impose at most 64 strains in one call"//c_null_char)
      return
    end if
    count = size(imposed)
    do i = 1, size(imposed)
      names(i)%letters = c_null_char
      do j = 1, len_trim(imposed(i)%material)
        names(i)%letters(j) = imposed(i)%material(j:j)
      end do
      list(i) = c_imposed(c_loc(names(i)%letters), imposed(i)%strain)
    end do
  end subroutine

  function flexura_error() result(text)
    character(:), allocatable :: text
    call copy_text(c_error(), text)
  end function

  function flexura_warnings(section) result(text)
    type(flexura_section), intent(in) :: section
    character(:), allocatable :: text
    call copy_text(c_warnings(section%handle), text)
  end function

  ! The function that the C library calls for every Fortran law.
  integer(c_int) function call_law(run, context) bind(c, name="flexura_call_fortran_law_")
    type(c_run), intent(in) :: run
    type(c_ptr), value :: context
    type(kept_law), pointer :: kept
    real(c_double), pointer :: strain(:), parameters(:), state(:, :), stress(:), tangent(:)
    real(c_double), target :: nothing(0)
    call c_f_pointer(context, kept)
    call c_f_pointer(run%strain, strain, [run%count])
    call c_f_pointer(run%stress, stress, [run%count])
    call c_f_pointer(run%tangent, tangent, [run%count])
    parameters => nothing
    state(1:run%count, 1:0) => nothing
    if (kept%parameter_count > 0) call c_f_pointer(run%parameters, parameters, [kept%parameter_count])
    if (kept%law%state_size > 0) call c_f_pointer(run%new_state, state, [int(run%count), kept%law%state_size])
    call_law = kept%law%update(strain, parameters, state, stress, tangent)
  end function

  integer function count_words(text) result(words)
    character(*), intent(in) :: text
    character(*), parameter :: separators = " ,"//c_horizontal_tab//c_new_line
    logical :: inside, was_inside
    integer :: i
    words = 0
    was_inside = .false.
    do i = 1, len(text)
      inside = scan(text(i:i), separators) == 0
      if (inside .and. .not. was_inside) words = words + 1
      was_inside = inside
    end do
  end function

  ! Fills `kept`, and gives the C form of the law, which points into it.
  type(c_law) function keep(law, kept)
    type(flexura_law), intent(in) :: law
    type(kept_law), pointer, intent(in) :: kept
    kept%law = law
    kept%parameter_count = count_words(law%parameters)
    kept%name = c_null_char
    kept%parameters = c_null_char
    kept%name(:len_trim(law%name)) = transfer(law%name, kept%name, len_trim(law%name))
    kept%parameters(:len_trim(law%parameters)) = transfer(law%parameters, kept%parameters, len_trim(law%parameters))
    keep = c_law(c_loc(kept%name), c_null_funptr, int(law%state_size, c_size_t), c_loc(kept%parameters), c_loc(kept))
    if (associated(law%update)) keep%update = c_funloc(call_law)
  end function

  subroutine keep_all(laws, kept, c_laws)
    type(flexura_law), intent(in), optional :: laws(:)
    type(kept_law), pointer, intent(inout) :: kept(:)
    type(c_law), allocatable, intent(out) :: c_laws(:)
    integer :: i, count
    count = 0
    if (present(laws)) count = size(laws)
    allocate (c_laws(count))
    if (count > 0) allocate (kept(count))
    do i = 1, count
      c_laws(i) = keep(laws(i), kept(i))
    end do
  end subroutine

  function shared(kept)
    type(kept_law), pointer, intent(in) :: kept(:)
    type(kept_law), pointer :: shared(:)
    shared => kept
    if (associated(shared)) shared(1)%users = shared(1)%users + 1
  end function

  subroutine let_go(kept)
    type(kept_law), pointer, intent(inout) :: kept(:)
    if (.not. associated(kept)) return
    kept(1)%users = kept(1)%users - 1
    if (kept(1)%users == 0) deallocate (kept)
    kept => null()
  end subroutine

  integer function create(make, source, order, section, laws) result(status)
    procedure(creator) :: make
    character(*), intent(in) :: source
    integer, intent(in) :: order
    type(flexura_section), intent(out) :: section
    type(flexura_law), intent(in), optional :: laws(:)
    type(c_law), allocatable :: c_laws(:)
    call keep_all(laws, section%laws, c_laws)
    section%order = order
    status = make(source//c_null_char, order, c_laws, size(c_laws, kind=c_size_t), section%handle)
    if (status /= flexura_ok) call flexura_free(section)
  end function

  integer function flexura_load(path, order, section, laws)
    character(*), intent(in) :: path
    integer, intent(in) :: order
    type(flexura_section), intent(out) :: section
    type(flexura_law), intent(in), optional :: laws(:)
    flexura_load = create(c_load, trim(path), order, section, laws)
  end function

  integer function flexura_parse(text, order, section, laws)
    character(*), intent(in) :: text
    integer, intent(in) :: order
    type(flexura_section), intent(out) :: section
    type(flexura_law), intent(in), optional :: laws(:)
    flexura_parse = create(c_parse, text, order, section, laws)
  end function

  subroutine flexura_free(section)
    type(flexura_section), intent(inout) :: section
    call c_free(section%handle)
    section%handle = c_null_ptr
    call let_go(section%laws)
  end subroutine

  integer function flexura_new_builder(builder, laws) result(status)
    type(flexura_builder), intent(out) :: builder
    type(flexura_law), intent(in), optional :: laws(:)
    type(c_law), allocatable :: c_laws(:)
    call keep_all(laws, builder%laws, c_laws)
    status = c_new_builder(c_laws, size(c_laws, kind=c_size_t), builder%handle)
    if (status /= flexura_ok) call flexura_free_builder(builder)
  end function

  subroutine flexura_free_builder(builder)
    type(flexura_builder), intent(inout) :: builder
    call c_free_builder(builder%handle)
    builder%handle = c_null_ptr
    call let_go(builder%laws)
  end subroutine

  integer function flexura_add_material(builder, name, law, keys, values) result(status)
    type(flexura_builder), intent(inout) :: builder
    character(*), intent(in) :: name, law, keys
    real(c_double), contiguous, intent(in) :: values(:)
    status = c_add_material(builder%handle, trim(name)//c_null_char, trim(law)//c_null_char, &
                            keys//c_null_char, values, size(values, kind=c_size_t))
  end function

  ! A material of "" cuts a hole.
  integer function flexura_add_polygon(builder, material, x, y, initial_strain) result(status)
    type(flexura_builder), intent(inout) :: builder
    character(*), intent(in) :: material
    real(c_double), contiguous, intent(in) :: x(:), y(:)
    real(c_double), intent(in), optional :: initial_strain
    status = sized(size(y) == size(x))
    if (status /= flexura_ok) return
    status = c_add_polygon(builder%handle, trim(material)//c_null_char, x, y, size(x, kind=c_size_t), &
                           or_zero(initial_strain))
  end function

  integer function flexura_add_bars(builder, material, x, y, area, initial_strain) result(status)
    type(flexura_builder), intent(inout) :: builder
    character(*), intent(in) :: material
    real(c_double), contiguous, intent(in) :: x(:), y(:)
    real(c_double), intent(in) :: area
    real(c_double), intent(in), optional :: initial_strain
    status = sized(size(y) == size(x))
    if (status /= flexura_ok) return
    status = c_add_bars(builder%handle, trim(material)//c_null_char, x, y, size(x, kind=c_size_t), area, &
                        or_zero(initial_strain))
  end function

  integer function flexura_add_fibres(builder, material, x, y, area, initial_strain) result(status)
    type(flexura_builder), intent(inout) :: builder
    character(*), intent(in) :: material
    real(c_double), contiguous, intent(in) :: x(:), y(:), area(:)
    real(c_double), contiguous, intent(in), optional, target :: initial_strain(:)
    type(c_ptr) :: to_initial
    status = sized(size(y) == size(x) .and. size(area) == size(x))
    call point_to(initial_strain, size(x), to_initial, status)
    if (status /= flexura_ok) return
    status = c_add_fibres(builder%handle, trim(material)//c_null_char, x, y, area, to_initial, &
                          size(x, kind=c_size_t))
  end function

  integer function flexura_build(builder, order, section, fibres, angle, reference) result(status)
    type(flexura_builder), intent(inout) :: builder
    integer, intent(in) :: order
    type(flexura_section), intent(out) :: section
    integer, intent(in), optional :: fibres
    real(c_double), intent(in), optional :: angle
    real(c_double), contiguous, intent(in), optional, target :: reference(:)
    type(c_ptr) :: to_reference
    integer :: count
    count = 0
    if (present(fibres)) count = fibres
    status = flexura_ok
    call point_to(reference, 2, to_reference, status)
    if (status /= flexura_ok) return
    status = c_build(builder%handle, order, count, or_zero(angle), to_reference, section%handle)
    if (status /= flexura_ok) return
    section%order = order
    section%laws => shared(builder%laws)
  end function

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

  integer function flexura_trial(section, state, strain, force, tangent, flexibility, imposed) result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), contiguous, intent(in) :: state(:), strain(:)
    real(c_double), contiguous, intent(out) :: force(:)
    real(c_double), contiguous, intent(out), optional, target :: tangent(:, :), flexibility(:, :)
    type(flexura_imposed), intent(in), optional :: imposed(:)
    type(c_name), target :: names(most_imposed)
    type(c_imposed) :: list(most_imposed)
    integer(c_size_t) :: count
    type(c_ptr) :: to_tangent, to_flexibility
    logical :: right
    right = fits(section, state, strain) .and. size(force) == section%order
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
    if (present(imposed)) then
      call to_c(imposed, names, list, count, status)
      if (status /= flexura_ok) return
      status = c_trial_with(section%handle, state, strain, list, count, force, to_tangent, to_flexibility)
    else if (right) then
      status = c_trial(section%handle, state, strain, force, to_tangent, to_flexibility)
    end if
  end function

  integer function flexura_commit(section, state, strain, imposed) result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), contiguous, intent(inout) :: state(:)
    real(c_double), contiguous, intent(in) :: strain(:)
    type(flexura_imposed), intent(in), optional :: imposed(:)
    type(c_name), target :: names(most_imposed)
    type(c_imposed) :: list(most_imposed)
    integer(c_size_t) :: count
    status = sized(fits(section, state, strain))
    if (present(imposed)) then
      call to_c(imposed, names, list, count, status)
      if (status == flexura_ok) status = c_commit_with(section%handle, state, strain, list, count)
    else if (status == flexura_ok) then
      status = c_commit(section%handle, state, strain)
    end if
  end function

  ! The last index of each array is the point.
  integer function flexura_trial_many(section, states, strains, forces, tangents, at_limit) result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), contiguous, intent(in) :: states(:, :), strains(:, :)
    real(c_double), contiguous, intent(out) :: forces(:, :)
    real(c_double), contiguous, intent(out), optional, target :: tangents(:, :, :)
    logical, intent(out), optional :: at_limit(:)
    integer(c_int), allocatable, target :: flags(:)
    type(c_ptr) :: to_tangents, to_flags
    integer :: points
    logical :: right
    points = size(states, 2)
    right = all_fit(section, states, strains) .and. all(shape(forces) == shape(strains))
    to_tangents = c_null_ptr
    to_flags = c_null_ptr
    if (present(tangents)) then
      right = right .and. all(shape(tangents) == [section%order, section%order, points])
      if (size(tangents) > 0) to_tangents = c_loc(tangents)
    end if
    if (present(at_limit)) then
      right = right .and. size(at_limit) == points
      allocate (flags(points))
      if (points > 0) to_flags = c_loc(flags)
    end if
    status = sized(right)
    if (.not. right) return
    status = c_trial_many(section%handle, int(points, c_size_t), states, strains, forces, to_tangents, to_flags)
    if (status >= 0 .and. allocated(flags)) at_limit = flags /= 0
  end function

  integer function flexura_commit_many(section, states, strains) result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), contiguous, intent(inout) :: states(:, :)
    real(c_double), contiguous, intent(in) :: strains(:, :)
    status = sized(all_fit(section, states, strains))
    if (status == flexura_ok) status = c_commit_many(section%handle, size(states, 2, c_size_t), states, strains)
  end function

  integer function flexura_limit(section, strain, material, place, imposed) result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), contiguous, intent(in) :: strain(:)
    character(:), allocatable, intent(out) :: material
    real(c_double), intent(out) :: place(3)
    type(flexura_imposed), intent(in), optional :: imposed(:)
    type(c_name), target :: names(most_imposed)
    type(c_imposed) :: list(most_imposed)
    integer(c_size_t) :: count
    type(c_ptr) :: name
    material = ""
    status = sized(size(strain) == section%order)
    call to_c(imposed, names, list, count, status)
    if (status == flexura_ok) status = c_limit_with(section%handle, strain, list, count, name, place)
    if (status == flexura_at_limit) call copy_text(name, material)
  end function

  integer function flexura_limit_passed(section, state, material, place) result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), contiguous, intent(in) :: state(:)
    character(:), allocatable, intent(out) :: material
    real(c_double), intent(out) :: place(3)
    type(c_ptr) :: name
    material = ""
    status = sized(size(state) == flexura_state_size(section))
    if (status == flexura_ok) status = c_limit_passed(section%handle, state, name, place)
    if (status == flexura_at_limit) call copy_text(name, material)
  end function

  integer function flexura_energy(section, state, strain, energy, imposed, committed) result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), contiguous, intent(in) :: state(:), strain(:)
    real(c_double), intent(out) :: energy(3)
    type(flexura_imposed), intent(in), optional :: imposed(:), committed(:)
    type(c_name), target :: names(most_imposed), old_names(most_imposed)
    type(c_imposed) :: list(most_imposed), old_list(most_imposed)
    integer(c_size_t) :: count, old_count
    status = sized(fits(section, state, strain))
    call to_c(imposed, names, list, count, status)
    call to_c(committed, old_names, old_list, old_count, status)
    if (status /= flexura_ok) return
    status = c_energy(section%handle, state, strain, list, count, old_list, old_count, energy)
  end function

  integer function flexura_initial_tangent(section, tangent) result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), contiguous, intent(out) :: tangent(:, :)
    status = sized(all(shape(tangent) == section%order))
    if (status == flexura_ok) status = c_initial_tangent(section%handle, tangent)
  end function

  integer function flexura_mass(section, mass) result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), intent(out) :: mass
    real(c_double) :: values(1)
    status = c_mass(section%handle, values)
    if (status == flexura_ok) mass = values(1)
  end function

  integer function flexura_torsion_and_shear(section, stiffness) result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), intent(out) :: stiffness(3)
    status = c_torsion_and_shear(section%handle, stiffness)
  end function

  integer function flexura_fibre_count(section)
    type(flexura_section), intent(in) :: section
    flexura_fibre_count = int(c_fibre_count(section%handle))
  end function

  integer function flexura_fibres(section, x, y, area, initial_strain) result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), contiguous, intent(out), optional, target :: x(:), y(:), area(:), initial_strain(:)
    type(c_ptr) :: to(4)
    status = flexura_ok
    call point_to(x, flexura_fibre_count(section), to(1), status)
    call point_to(y, flexura_fibre_count(section), to(2), status)
    call point_to(area, flexura_fibre_count(section), to(3), status)
    call point_to(initial_strain, flexura_fibre_count(section), to(4), status)
    if (status == flexura_ok) status = c_fibres(section%handle, to(1), to(2), to(3), to(4))
  end function

  integer function numbered(section, fibre) result(status)
    type(flexura_section), intent(in) :: section
    integer, intent(in) :: fibre
    status = flexura_ok
    if (fibre >= 1 .and. fibre <= flexura_fibre_count(section)) return
    status = c_refuse("there is no such fibre; they are numbered from 1 to flexura_fibre_count"//c_null_char)
  end function

  integer function flexura_fibre_material(section, fibre, material) result(status)
    type(flexura_section), intent(in) :: section
    integer, intent(in) :: fibre
    character(:), allocatable, intent(out) :: material
    type(c_ptr) :: name
    material = ""
    status = numbered(section, fibre)
    if (status == flexura_ok) status = c_fibre_material(section%handle, int(fibre - 1, c_size_t), name)
    if (status == flexura_ok) call copy_text(name, material)
  end function

  integer function flexura_fibre_states(section, state, strain, strains, stresses, tangents, lost, imposed) &
      result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), contiguous, intent(in) :: state(:), strain(:)
    real(c_double), contiguous, intent(out), optional, target :: strains(:), stresses(:), tangents(:)
    logical, intent(out), optional :: lost(:)
    type(flexura_imposed), intent(in), optional :: imposed(:)
    type(c_name), target :: names(most_imposed)
    type(c_imposed) :: list(most_imposed)
    integer(c_size_t) :: count
    integer(c_int), allocatable :: marks(:)
    type(c_ptr) :: to(3)
    allocate (marks(flexura_fibre_count(section)))
    status = sized(fits(section, state, strain))
    if (present(lost) .and. status == flexura_ok) status = sized(size(lost) == size(marks))
    call point_to(strains, size(marks), to(1), status)
    call point_to(stresses, size(marks), to(2), status)
    call point_to(tangents, size(marks), to(3), status)
    call to_c(imposed, names, list, count, status)
    if (status /= flexura_ok) return
    status = c_fibre_states(section%handle, state, strain, list, count, to(1), to(2), to(3), marks)
    if (present(lost) .and. status == flexura_ok) lost = marks /= 0
  end function

  integer function flexura_fibre_state(section, state, strain, fibre, values, lost, imposed) result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), contiguous, intent(in) :: state(:), strain(:)
    integer, intent(in) :: fibre
    real(c_double), intent(out) :: values(3)
    logical, intent(out), optional :: lost
    type(flexura_imposed), intent(in), optional :: imposed(:)
    type(c_name), target :: names(most_imposed)
    type(c_imposed) :: list(most_imposed)
    integer(c_size_t) :: count
    integer(c_int) :: mark
    status = sized(fits(section, state, strain))
    if (status == flexura_ok) status = numbered(section, fibre)
    call to_c(imposed, names, list, count, status)
    if (status /= flexura_ok) return
    status = c_fibre_state(section%handle, state, strain, list, count, int(fibre - 1, c_size_t), values, mark)
    if (present(lost) .and. status == flexura_ok) lost = mark /= 0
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

  type(flexura_element_options) function or_defaults(options)
    type(flexura_element_options), intent(in), optional :: options
    or_defaults = flexura_element_options()
    if (present(options)) or_defaults = options
  end function

  integer function flexura_new_element(section, from, to, element, options) result(status)
    type(flexura_section), intent(in) :: section
    real(c_double), contiguous, intent(in) :: from(:), to(:)
    type(flexura_element), intent(out) :: element
    type(flexura_element_options), intent(in), optional :: options
    status = sized(size(from) == section%order .and. size(to) == section%order)
    if (status == flexura_ok) status = c_new_element(section%handle, from, to, or_defaults(options), element%handle)
    if (status /= flexura_ok) return
    element%order = section%order
    element%state_size = flexura_state_size(section)
    element%laws => shared(section%laws)
  end function

  integer function flexura_new_elastic_element(order, stiffness, from, to, element, options) result(status)
    integer, intent(in) :: order
    real(c_double), contiguous, intent(in) :: stiffness(:), from(:), to(:)
    type(flexura_element), intent(out) :: element
    type(flexura_element_options), intent(in), optional :: options
    status = sized(all([size(stiffness), size(from), size(to)] == order))
    if (status /= flexura_ok) return
    status = c_new_elastic_element(order, stiffness, from, to, or_defaults(options), element%handle)
    if (status == flexura_ok) element%order = order
  end function

  ! Assignment copies only the handle.
  integer function flexura_copy_element(element, copy) result(status)
    type(flexura_element), intent(in) :: element
    type(flexura_element), intent(out) :: copy
    status = c_copy_element(element%handle, copy%handle)
    if (status /= flexura_ok) return
    copy%order = element%order
    copy%state_size = element%state_size
    copy%laws => shared(element%laws)
  end function

  subroutine flexura_free_element(element)
    type(flexura_element), intent(inout) :: element
    call c_free_element(element%handle)
    element%handle = c_null_ptr
    call let_go(element%laws)
  end subroutine

  integer function flexura_element_trial(element, displacements, forces, stiffness, load) result(status)
    type(flexura_element), intent(inout) :: element
    real(c_double), contiguous, intent(in) :: displacements(:)
    real(c_double), contiguous, intent(out) :: forces(:)
    real(c_double), contiguous, intent(out), optional, target :: stiffness(:, :)
    real(c_double), contiguous, intent(in), optional, target :: load(:)
    type(c_ptr) :: to_stiffness, to_load
    integer :: freedoms
    logical :: right
    freedoms = 6*(element%order - 1)
    right = size(displacements) == freedoms .and. size(forces) == freedoms
    to_stiffness = c_null_ptr
    if (present(stiffness)) then
      right = right .and. all(shape(stiffness) == freedoms)
      if (right) to_stiffness = c_loc(stiffness)
    end if
    status = sized(right)
    call point_to(load, element%order, to_load, status)
    if (status == flexura_ok) status = c_element_trial(element%handle, displacements, to_load, forces, to_stiffness)
  end function

  integer function flexura_element_commit(element) result(status)
    type(flexura_element), intent(inout) :: element
    status = c_element_commit(element%handle)
  end function

  integer function flexura_element_revert(element) result(status)
    type(flexura_element), intent(inout) :: element
    status = c_element_revert(element%handle)
  end function

  integer function flexura_element_forces_at(element, place, forces) result(status)
    type(flexura_element), intent(in) :: element
    real(c_double), intent(in) :: place
    real(c_double), intent(out) :: forces(6)
    status = c_forces_at(element%handle, place, forces)
  end function

  integer function flexura_element_point_count(element)
    type(flexura_element), intent(in) :: element
    flexura_element_point_count = int(c_point_count(element%handle))
  end function

  integer function has_point(element, point) result(status)
    type(flexura_element), intent(in) :: element
    integer, intent(in) :: point
    status = flexura_ok
    if (point >= 1 .and. point <= flexura_element_point_count(element)) return
    status = c_refuse("there is no such point; they are numbered from 1 to flexura_element_point_count"//c_null_char)
  end function

  integer function flexura_element_point(element, point, place, weight, strain, yielded) result(status)
    type(flexura_element), intent(in) :: element
    integer, intent(in) :: point
    real(c_double), intent(out), optional :: place, weight
    real(c_double), contiguous, intent(out), optional, target :: strain(:)
    logical, intent(out), optional :: yielded
    real(c_double) :: own_place, own_weight
    integer(c_int) :: mark
    type(c_ptr) :: to_strain
    status = has_point(element, point)
    call point_to(strain, element%order, to_strain, status)
    if (status /= flexura_ok) return
    status = c_element_point(element%handle, int(point - 1, c_size_t), own_place, own_weight, to_strain, mark)
    if (present(place)) place = own_place
    if (present(weight)) weight = own_weight
    if (present(yielded)) yielded = mark /= 0
  end function

  integer function flexura_element_limit(element, point, material, place) result(status)
    type(flexura_element), intent(in) :: element
    integer, intent(in) :: point
    character(:), allocatable, intent(out) :: material
    real(c_double), intent(out) :: place(3)
    type(c_ptr) :: name
    material = ""
    status = has_point(element, point)
    if (status == flexura_ok) status = c_element_limit(element%handle, int(point - 1, c_size_t), name, place)
    if (status == flexura_at_limit) call copy_text(name, material)
  end function

  integer function flexura_element_state(element, point, state) result(status)
    type(flexura_element), intent(in) :: element
    integer, intent(in) :: point
    real(c_double), contiguous, intent(out) :: state(:)
    status = has_point(element, point)
    if (status == flexura_ok) status = sized(size(state) == element%state_size)
    if (status == flexura_ok) status = c_element_state(element%handle, int(point - 1, c_size_t), state)
  end function

end module
