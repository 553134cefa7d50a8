cmake_minimum_required(VERSION 3.21...3.31)
project(exactpoly LANGUAGES CXX)

option(EXACTPOLY_WERROR "Treat compiler warnings as errors" OFF)
option(EXACTPOLY_PYTHON "Build the Python module, and not just the kernels" ON)
set(EXACTPOLY_EMULATE_AVX512 "" CACHE PATH "For tests: a folder whose immintrin.h emulates AVX-512")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
find_package(Threads REQUIRED)

add_library(options INTERFACE)
target_include_directories(options INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(options INTERFACE Threads::Threads)
# The proofs in simd/double_lanes.hpp need every rounding to be where the code puts it.
target_compile_options(options INTERFACE -ffp-contract=off -fno-fast-math -Wall -Wextra -Wshadow
                                         $<$<BOOL:${EXACTPOLY_WERROR}>:-Werror>)

file(GLOB kernel_sources CONFIGURE_DEPENDS support/*.cpp limbs/*.cpp ntt/*.cpp product/*.cpp
     algebra/*.cpp floats/*.cpp lattice/*.cpp)
list(APPEND kernel_sources simd/instruction_sets.cpp simd/scalar.cpp)

# A file named for an instruction set is compiled for it. Those files are linked last, lowest set
# first: of an inline function that several files emit, the linker keeps the first copy, which then
# runs on every processor that reaches it.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  set(instruction_sets avx2 avx512 avx512ifma)
  set(avx2_flags -mavx2 -mfma -mpclmul)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # Interleaving the butterflies' long chains gains about 4%.
    list(APPEND avx2_flags -fschedule-insns -fsched-pressure)
  endif()
  set(avx512_flags ${avx2_flags} -mavx512f -mavx512dq)
  set(avx512ifma_flags ${avx512_flags} -mavx512ifma)
  if(EXACTPOLY_EMULATE_AVX512)
    set(avx512_flags ${avx2_flags} -Wno-psabi -I${EXACTPOLY_EMULATE_AVX512})
    set(avx512ifma_flags ${avx512_flags})
    target_compile_definitions(options INTERFACE EXACTPOLY_EMULATE_AVX512)
  endif()
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
  set(instruction_sets neon)
endif()
foreach(name IN LISTS instruction_sets)
  file(GLOB sources CONFIGURE_DEPENDS simd/${name}.cpp simd/*_${name}.cpp)
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS "${${name}_flags}")
  list(APPEND vector_sources ${sources})
endforeach()

if(EXACTPOLY_PYTHON)
  find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module NumPy)
  execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
                  OUTPUT_STRIP_TRAILING_WHITESPACE OUTPUT_VARIABLE nanobind_ROOT)
  find_package(nanobind CONFIG REQUIRED)
  file(GLOB binding_sources CONFIGURE_DEPENDS python/*.cpp)
  nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS
                      ${binding_sources} ${kernel_sources} ${vector_sources})
  target_link_libraries(_core PRIVATE options Python::NumPy)
  install(TARGETS _core LIBRARY DESTINATION exactpoly/kernels)
else()
  add_library(kernels OBJECT ${kernel_sources} ${vector_sources})
  target_link_libraries(kernels PUBLIC options)
endif()
