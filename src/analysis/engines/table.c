#include "analysis/core/engine.h"

#include "base/memory.h"

/* Engines that are equally due take their turns in this order. */
#define ENGINES(ROW)                                                                                                   \
    ROW(engine_causality)                                                                                              \
    ROW(engine_local_paths)                                                                                            \
    ROW(engine_goal_reduction)                                                                                         \
    ROW(engine_structure)                                                                                              \
    ROW(engine_marked_graph)                                                                                           \
    ROW(engine_invariants)                                                                                             \
    ROW(engine_search)                                                                                                 \
    ROW(engine_walk)                                                                                                   \
    ROW(engine_loops)                                                                                                  \
    ROW(engine_sorts)                                                                                                  \
    ROW(engine_pairs)                                                                                                  \
    ROW(engine_stubborn)                                                                                               \
    ROW(engine_stubborn_graph)                                                                                         \
    ROW(engine_planner)                                                                                                \
    ROW(engine_no_return)                                                                                              \
    ROW(engine_undo)                                                                                                   \
    ROW(engine_homing)                                                                                                 \
    ROW(engine_repetition)                                                                                             \
    ROW(engine_siphons)                                                                                                \
    ROW(engine_parts)                                                                                                  \
    ROW(engine_reduction)                                                                                              \
    ROW(engine_directed)                                                                                               \
    ROW(engine_karp_miller)                                                                                            \
    ROW(engine_backward)                                                                                               \
    ROW(engine_bounds)                                                                                                 \
    ROW(engine_state_equation)                                                                                         \
    ROW(engine_diagrams)                                                                                               \
    ROW(engine_integer_equation)                                                                                       \
    ROW(engine_focus)

#define DECLARE(engine) extern const Engine engine;
#define ADDRESS(engine) &(engine),

ENGINES(DECLARE)

EngineList engine_table(void)
{
    static const Engine *const table[] = {ENGINES(ADDRESS)};
    return (EngineList){table, COUNT_OF(table)};
}
