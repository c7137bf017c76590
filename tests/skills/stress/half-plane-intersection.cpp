#include "template.h"
#include "stress.h"

static bool contains(const std::vector<Corner>& corners, Corner p) {
    for (const Corner& q : corners) {
        if (p.x * q.scale == q.x * p.scale && p.y * q.scale == q.y * p.scale) return true;
    }
    return false;
}

int main() {
    for (int round = 0; round < 1200; ++round) {
        std::vector<HalfPlane> planes{left_of(-4, -4, 4, -4), left_of(4, -4, 4, 4), {0, 1, 4}, {-1, 0, 4}};
        for (int n = pick(0, 7); n > 0; --n) {
            const int limit = 1 + round % 3;
            const HalfPlane h{pick(-limit, limit), pick(-limit, limit), pick(-2, round % 8)};
            if (h.a != 0 || h.b != 0) planes.push_back(h);
        }
        // The vertices are the feasible crossings of two boundaries.
        std::vector<Corner> vertices;
        for (HalfPlane p : planes) {
            for (HalfPlane q : planes) {
                const Corner at = corner(p, q);
                if (at.scale <= 0) continue;
                CHECK(p.a * at.x + p.b * at.y == p.c * at.scale && q.a * at.x + q.b * at.y == q.c * at.scale);
                bool feasible = true;
                for (HalfPlane h : planes) feasible &= h.a * at.x + h.b * at.y <= h.c * at.scale;
                if (feasible && !contains(vertices, at)) vertices.push_back(at);
            }
        }
        const auto edges = intersect_half_planes(planes);
        CHECK(edges.size() == (vertices.size() < 3 ? 0 : vertices.size()));
        for (unsigned i = 0; i < edges.size(); ++i) {
            const Corner at = corner(edges[i], edges[(i + 1) % edges.size()]);
            CHECK(at.scale > 0 && contains(vertices, at));
        }
        for (HalfPlane& h : planes) h = {h.a * 250000000, h.b * 250000000, h.c * 125000000000000000};
        CHECK(intersect_half_planes(planes).size() == edges.size());
    }
}
