#include "template.h"
#include "stress.h"

// A skyline: the region between y = 0 and a random positive broken line, so the truth is a comparison.
static void check_skyline(bool transposed) {
    const int width = pick(1, 5);
    const auto place = [&](long long x, long long y) { return transposed ? Point{y, x} : Point{x, y}; };
    long long height[7] = {}, area = 0, interior = 0;
    Polygon polygon{place(0, 0), place(2 * width, 0)};
    for (int i = width; i >= 0; --i) {
        height[i] = pick(1, 6);
        polygon.push_back(place(2 * i, height[i]));
        if (i < width) area += 2 * (height[i] + height[i + 1]);
    }
    CHECK(doubled_area(polygon) == (transposed ? -area : area));
    for (int x = -1; x <= 2 * width + 1; ++x) {
        for (int y = -1; y <= 7; ++y) {
            Location expected = Location::Outside;
            if (0 <= x && x <= 2 * width && y >= 0) {
                const long long room = height[x / 2] + height[(x + 1) / 2] - 2 * y;
                if (room >= 0) expected = room && y && x % (2 * width) ? Location::Inside : Location::Boundary;
            }
            CHECK(locate(polygon, place(x, y)) == expected);
            interior += expected == Location::Inside;
        }
    }
    CHECK(interior_lattice_points(polygon) == interior);
}

int main() {
    for (int round = 0; round < 150; ++round) {
        check_skyline(round % 2);
        const Point ring[] = {{3, 1}, {1, 3}, {-1, 3}, {-3, 1}, {-3, -1}, {-1, -3}, {1, -3}, {3, -1}};
        Polygon convex;
        for (int i = 0; i < 8; ++i) {
            if (pick(0, 2)) convex.push_back(ring[(i + round) % 8]);
        }
        if (convex.size() < 3) continue;
        for (int cell = 0; cell < 121; ++cell) {
            const Point p{cell / 11 - 5, cell % 11 - 5};
            CHECK(locate_convex(convex, p) == locate(convex, p));
        }
    }
    const long long far = 1000000000, side = 2 * far - 1;
    CHECK(interior_lattice_points({{-far, -far}, {far, -far}, {far, far}, {-far, far}}) == side * side);
}
