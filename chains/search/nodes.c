#include "chains/search/nodes.h"

static bool comes_before(const lc_node *one, const lc_node *other)
{
    return one->bound != other->bound ? one->bound < other->bound : one->depth > other->depth;
}

/* Puts a node into the heap through the hole at `place`. */
static void settle(lc_nodes *nodes, size_t place, lc_node node)
{
    lc_node *heap = nodes->items;
    while (place > 0 && comes_before(&node, &heap[(place - 1) / 2])) {
        heap[place] = heap[(place - 1) / 2];
        place = (place - 1) / 2;
    }
    for (size_t child; (child = 2 * place + 1) < nodes->count; place = child) {
        child += child + 1 < nodes->count && comes_before(&heap[child + 1], &heap[child]);
        if (!comes_before(&heap[child], &node))
            break;
        heap[place] = heap[child];
    }
    heap[place] = node;
}

void lc_nodes_push(lc_nodes *nodes, lc_node node, lc_arena *arena)
{
    if (LC_RESERVE(arena, nodes, nodes->count + 1))
        settle(nodes, nodes->count++, node);
}

lc_node lc_nodes_take(lc_nodes *nodes, size_t place)
{
    lc_node taken = nodes->items[place], last = nodes->items[--nodes->count];
    if (place < nodes->count)
        settle(nodes, place, last);
    return taken;
}

size_t lc_nodes_deepest(const lc_nodes *nodes)
{
    size_t deepest = 0;
    for (size_t place = 1; place < nodes->count; place++)
        if (nodes->items[place].depth > nodes->items[deepest].depth)
            deepest = place;
    return deepest;
}
