#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 300; ++round) {
        const long long stride = round % 2 ? 2 : 60000000, reach = 15 * stride;
        LowerEnvelope whole, advancing;
        long long slopes[30], intercepts[30], slope = reach / 2, sorted_x = -reach / 2;
        for (int count = 0; count < 30; ++count) {
            slopes[count] = slope -= pick(0, stride);
            intercepts[count] = slope * slope / 2 + pick(-stride * stride, stride * stride);
            whole.add(slope, intercepts[count]);
            advancing.add(slope, intercepts[count]);
            const auto scan = [&](long long x) {
                long long best = 1LL << 62;
                for (int i = 0; i <= count; ++i) {
                    if (slopes[i] * x + intercepts[i] < best) best = slopes[i] * x + intercepts[i];
                }
                return best;
            };
            const long long x = pick(-reach, reach);
            sorted_x += pick(0, stride);
            CHECK(whole.minimum(x) == scan(x));
            CHECK(advancing.minimum_advancing(sorted_x) == scan(sorted_x));
        }
    }
}
