#include "tests/support/asif_file.h"

namespace trackside::test {
namespace {

void appendChunk(Bytes& file, std::string_view tag, const Bytes& body, bool padded) {
    appendText(file, tag);
    for (const int shift : {24, 16, 8, 0}) file.push_back(static_cast<std::uint8_t>(body.size() >> shift));
    file.insert(file.end(), body.begin(), body.end());
    if (padded && body.size() % 2 == 1) file.push_back(0);
}

}  // namespace

Bytes asifFile(std::uint16_t attackIncrement, bool padded) {
    Bytes instrument{2, 'H', 'i', 0, 0, 127};
    appendU16(instrument, attackIncrement);
    instrument.insert(instrument.end(), {127, 0, 0, 0, 0, 1});
    instrument.resize(5 + 24);
    instrument.insert(instrument.end(), {2, 20, 4, 0, 25, 0, 1, 1});
    for (int side = 0; side < 2; ++side) instrument.insert(instrument.end(), {127, 0x40, 0, 0, 0, 0});

    Bytes wave{0, 0xFF, 0, 1, 0};
    wave.resize(wave.size() + 12);
    for (int i = 0; i < 256; ++i) wave.push_back(i % 128 < 64 ? 0xC0 : 0x40);

    Bytes file;
    appendText(file,
               "FORM\xFF\xFF\xFF\xFF"
               "ASIF");
    appendChunk(file, "NAME", {'x'}, padded);
    appendChunk(file, "WAVE", wave, padded);
    appendChunk(file, "INST", instrument, padded);
    return file;
}

}  // namespace trackside::test
