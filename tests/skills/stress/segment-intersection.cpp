#include "template.h"
#include "stress.h"

#include <cstdlib>

int main() {
    for (int round = 0; round < 1500; ++round) {
        Point p[4];
        for (Point& point : p) point = {pick(-1, 2), pick(-1, 2)};
        // Solve a + s (b - a) = c + t (d - c) by trying every fraction s, t that so small a grid allows.
        const long long ux = p[1].x - p[0].x, uy = p[1].y - p[0].y, vx = p[3].x - p[2].x, vy = p[3].y - p[2].y;
        const long long determinant = std::abs(ux * vy - uy * vx), steps = determinant ? determinant : 6;
        bool meet = false, proper = false;
        for (int s = 0; s <= steps; ++s) {
            for (int t = 0; t <= steps; ++t) {
                const long long x = p[0].x * steps + s * ux, y = p[0].y * steps + s * uy;
                if (x != p[2].x * steps + t * vx || y != p[2].y * steps + t * vy) continue;
                meet = true;
                proper = determinant && s % steps && t % steps;
                const RationalPoint at = line_crossing(p[0], p[1], p[2], p[3]);
                CHECK((at.denominator == 0) == (determinant == 0));
                if (determinant) CHECK(at.x * steps == x * at.denominator && at.y * steps == y * at.denominator);
            }
        }
        if (round % 2) {
            for (Point& point : p) point = {point.x * 666666666 - 333333333, point.y * 666666666 - 333333333};
        }
        CHECK(segments_meet(p[0], p[1], p[2], p[3]) == meet);
        CHECK(cross_properly(p[0], p[1], p[2], p[3]) == proper);
    }
}
