#pragma once

// Marks a function that is compiled twice, plainly and for AVX2; the processor's own is chosen at start. Both
// give the same results. The dynamic linker chooses before ThreadSanitizer is ready for it, and clang's
// clones cannot be called from another file.
#if defined(__x86_64__) && defined(__linux__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define TRACKSIDE_KERNEL [[gnu::target_clones("avx2", "default")]]
#else
#define TRACKSIDE_KERNEL
#endif
