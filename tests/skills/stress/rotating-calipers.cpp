#include "template.h"
#include "stress.h"

int main() {
    // Any subset of a strictly convex ring, under a map that keeps orientation, is a strict hull.
    const Point ring[] = {{5, 0},  {4, 3},   {3, 4},   {0, 5},  {-3, 4}, {-4, 3},
                          {-5, 0}, {-4, -3}, {-3, -4}, {0, -5}, {3, -4}, {4, -3}};
    for (int round = 0; round < 1500; ++round) {
        const long long limit = round % 3 ? 4 : 100000000, wide = pick(1, limit), tall = pick(1, limit);
        const long long shear = pick(-limit, limit), start = pick(0, 11), keep = pick(1, 5);
        std::vector<Point> hull;
        for (int i = 0; i < 12; ++i) {
            const Point p = ring[(start + i) % 12];
            if (pick(1, 5) <= keep) hull.push_back({p.x * wide + p.y * shear, p.y * tall});
        }
        long long diameter = 0;
        long double width = hull.size() < 3 ? 0 : 1e18;
        for (Point a : hull) {
            for (Point b : hull) {
                const long long dx = b.x - a.x, dy = b.y - a.y;
                if (dx == 0 && dy == 0) continue;
                diameter = std::max(diameter, dx * dx + dy * dy);
                long long low = 0, high = 0;
                for (Point p : hull) {
                    const long long offset = dx * (p.y - a.y) - dy * (p.x - a.x);
                    if (offset < low) low = offset;
                    if (offset > high) high = offset;
                }
                width = std::min(width, (high - low) / std::sqrt(1.0L * dx * dx + dy * dy));
            }
        }
        const Extent extent = measure_hull(hull);
        CHECK(extent.squared_diameter == diameter && std::fabs(extent.width - width) <= 1e-12 * width);
    }
}
