#include "template.h"
#include "stress.h"

#include <cstdlib>

// Gift wrapping: from each corner, go to the farthest point that leaves nothing on the right.
static std::vector<Point> wrap(const std::vector<Point>& points) {
    if (points.empty()) return {};
    std::vector<Point> hull{*std::min_element(points.begin(), points.end())};
    for (;;) {
        const Point from = hull.back();
        const auto far = [&](Point p) { return std::abs(p.x - from.x) + std::abs(p.y - from.y); };
        Point next = from;
        for (Point p : points) {
            const long long side = (next - from).cross(p - from);
            if (side < 0 || (side == 0 && far(p) > far(next))) next = p;
        }
        if (next == hull[0]) return hull;
        hull.push_back(next);
    }
}

int main() {
    for (int round = 0; round < 1000; ++round) {
        const int limit = round % 3 ? 2 : 1000000000;
        std::vector<Point> points(pick(0, 14));
        for (Point& p : points) {
            p = {pick(-limit, limit), pick(-limit, limit)};
            if (round % 10 == 0) p.x = round % 20 ? p.y : 0;
        }
        CHECK(convex_hull(points) == wrap(points));
    }
}
