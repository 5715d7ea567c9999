#include "app/window/window.h"

int main(int argc, char** argv) {
    return trackside::app::runWindow({.files = {argv + 1, argv + argc}});
}
