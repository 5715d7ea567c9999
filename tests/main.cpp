#include <gmock/gmock.h>

#include <cstdlib>

int main(int argc, char** argv) {
    // Property tests are seeded, so that a run can be repeated. Set RC_PARAMS to try other cases.
    setenv("RC_PARAMS", "seed=1", 0);
    testing::InitGoogleMock(&argc, argv);
    return RUN_ALL_TESTS();
}
