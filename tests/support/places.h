#pragma once

#include <gtest/gtest.h>

#include <string>
#include <string_view>

namespace trackside::test {

/// A path in the project, such as `assets/demo/demo.hasm`.
std::string projectPath(const std::string& relative);
/// A program that the build made, such as `trackside`.
std::string builtProgram(const std::string& name);
/// A path in the reference corpus, which lies beside the project.
std::string corpusPath(const std::string& relative);

bool corpusPresent();
bool runningInCi();

/// A folder that is removed with all it holds.
class TempFolder {
public:
    TempFolder();
    ~TempFolder();
    TempFolder(const TempFolder&) = delete;
    TempFolder& operator=(const TempFolder&) = delete;

    std::string path(const std::string& relative = "") const;
    /// Writes the bytes as they are, making folders on the way, and gives the path.
    std::string write(const std::string& relative, std::string_view contents) const;

private:
    std::string root_;
};

/// The bytes of a file; fails the test if it cannot be read.
std::string contentsOf(const std::string& path);

}  // namespace trackside::test

/// Skips the test where the corpus is absent, except in CI, which must have it.
#define REQUIRE_CORPUS()                                                        \
    if (!::trackside::test::corpusPresent()) {                                  \
        if (::trackside::test::runningInCi()) FAIL() << "the corpus is absent"; \
        GTEST_SKIP() << "the corpus is absent";                                 \
    }                                                                           \
    static_assert(true)
