#include "tests/fuzz/targets/formats.h"

#include <algorithm>
#include <cmath>

#include "core/archive/archive.h"
#include "core/archive/refpack.h"
#include "core/assembler/assembler.h"
#include "core/assembler/listing.h"
#include "core/assembler/tokens.h"
#include "core/bank/load.h"
#include "core/base/paths.h"
#include "core/base/strings.h"
#include "core/project/disassembly.h"
#include "core/sample/decoder.h"
#include "core/sample/sample_file.h"
#include "core/tune/compiler/compile.h"
#include "core/tune/sound/recipe.h"
#include "core/tune/syntax/tokenizer.h"
#include "tests/fuzz/targets/tools.h"
#include "tests/support/game_files.h"
#include "tests/support/places.h"
#include "tests/support/sounds.h"

namespace trackside::fuzz {
namespace {

constexpr int kNotesSynthesised = 3;
constexpr double kLongestNoteSeconds = 0.5;
constexpr std::string_view kTrackRecord =
    "TKDT,2,Walk,1,10,0,20,1,0,0,0,60,0,0,1024,20,0,0,0,0,0,0,0,0,0,700,512,0,0,0,ETKD";

bool isWithinFullScale(const std::vector<float>& values) {
    return std::ranges::all_of(values, [](float value) { return std::abs(value) <= 1; });
}

/// Opens the first of the fixtures, with the input as one of its side files, and gives that fixture's path.
std::string openBeside(const std::string& name, std::string_view input,
                       std::initializer_list<const char*> fixtures) {
    std::string path = joinPath(folderOf(placeInput(name, input, fixtures)), *fixtures.begin());
    tryOut(openProgram(path));
    return path;
}

std::string fixture(const std::string& name) {
    return test::contentsOf(fixturePath(name));
}

}  // namespace

void runText(std::string_view input) {
    const Result<DecodedText> decoded = decodeText(asBytes(input), "text");
    if (!decoded) return;
    require(decoded->text.find('\r') == std::string::npos, "decoded text has only line feeds");
    require(characterCount(withPlainSpaces(decoded->text)) == characterCount(decoded->text),
            "plain spaces keep the columns");
    const Result<Bytes> saved = encodeText(decoded->text, decoded->form, "text");
    require(static_cast<bool>(saved), "text can be saved in the form that it came in");
    const Result<DecodedText> again = decodeText(*saved, "text");
    require(again && again->text == decoded->text, "saved text reads back the same");
}

void runIni(std::string_view input) {
    if (!mayLeaveItsFolder(input)) openBeside("design.ini", input, {"design.hit", "step.wav"});
}

void runAssembly(std::string_view input) {
    if (mayLeaveItsFolder(input)) return;
    const std::string path = placeInput("bank.hasm", input, {"bank.ini", "play.hasm", "step.wav"});
    tryOut(openProgram(path));
    const SourceReader sources;
    bank::indexSource(path, {std::nullopt, sources});
    for (const std::string_view line : splitLines(input)) assembler::classifyLine(line, hit::Dialect::Design);
}

void runHit(std::string_view input) {
    static const std::string path = placeInput("alone.hit", "");
    for (const hit::DialectRules& rules : hit::allDialects()) {
        SourceReader sources;
        Diagnostics diagnostics;
        const std::optional<bank::Bank> loaded =
            bank::loadHit(path, asBytes(input), {rules.dialect, sources}, diagnostics);
        if (!loaded) continue;
        const std::string source = withExtension(path, ".hasm");
        sources.setUnsaved(source, assembler::disassemble(loaded->program, asBytes(input)).files.at(0).text);
        const assembler::Assembly assembly = assembler::assemble(source, sources);
        require(asText(assembly.file) == input, "a disassembly assembles to the same bytes");
    }
}

void runDebugFile(std::string_view input) {
    if (mayLeaveItsFolder(input)) return;
    openBeside("design.hdbg", input, {"design.hit", "design.play.hdbg", "bank.hasm", "play.hasm"});
}

void runTune(std::string_view input) {
    const Result<DecodedText> decoded = decodeText(asBytes(input), "tune.ct");
    if (!decoded) return;
    for (const std::string_view line : splitLines(decoded->text)) tune::tokenizeLine(line);
    const Opened opened = tune::compileTune("tune.ct", withPlainSpaces(decoded->text));
    if (!opened.program) return;
    int count = 0;
    for (const auto& [id, patch] : opened.program->patches) {
        if (!patch->recipe || patch->recipe->seconds() > kLongestNoteSeconds) continue;
        require(isWithinFullScale(patch->recipe->render()), "a note is finite and within full scale");
        if (++count == kNotesSynthesised) break;
    }
}

void runHot(std::string_view input) {
    if (mayLeaveItsFolder(input)) return;
    disassembleFile(openBeside("sims1.hot", input, {"sims1.hit", "sims1.hsm", "step.wav"}));
}

void runHsm(std::string_view input) {
    openBeside("sims1.hsm", input, {"sims1.hit", "sims1.hot", "step.wav"});
}

void runEvt(std::string_view input) {
    disassembleFile(openBeside("tso.evt", input, {"tso.hit", "tso.hot", "step.wav"}));
}

void runHdb(std::string_view input) {
    if (!mayLeaveItsFolder(input)) openBeside("sc4.hdb", input, {"sc4.hit", "bank.hasm", "play.hasm"});
}

void runTrk(std::string_view input) {
    openBeside("0000000B.trk", input, {"tso.hit", "tso.hot", "step.wav"});
}

void runHls(std::string_view input) {
    tryOut(openProgram(placeInput("00000014.hls", input)));
}

void runArchive(std::string_view input) {
    tryOut(openProgram(placeInput("archive.dat", input)));
}

void runRefPack(std::string_view input) {
    const Result<Bytes> unpacked = unpackRefPack(asBytes(input), 0, "stream");
    require(!unpacked || unpacked->size() <= kMaxUnpackedBytes, "a stream unpacks within the limit");
}

void runSample(std::string_view input) {
    // Other formats are libsndfile's to decode.
    if (!input.starts_with("XA") && !input.starts_with("UTM0")) return;
    const SamplePtr sample = sampleFromFile(placeInput("sample", input), input.size() % 2 == 0);
    const Result<SampleFormat> format = sample->format();
    if (!format) return;
    std::vector<float> values(64);
    for (const std::int64_t first : {format->frames - 8, std::int64_t{-8}, kDecodedBlockFrames - 8}) {
        sample->read(first, values);
        require(isWithinFullScale(values), "a sample is finite and within full scale");
    }
}

void runAsif(std::string_view input) {
    tryOut(openProgram(placeInput("instrument.asif", input)));
}

Seeds textSeeds() {
    Seeds seeds;
    for (const Encoding encoding : {Encoding::Utf8, Encoding::Utf16Le, Encoding::Utf16Be, Encoding::Utf32Le,
                                    Encoding::Utf32Be, Encoding::Windows1252}) {
        const TextForm form{encoding, encoding != Encoding::Windows1252, LineEnd::CrLf};
        seeds.emplace_back(asText(*encodeText("caf\u00E9\u00A0\u20AC\n\tend\n", form, "")));
    }
    return seeds;
}

Seeds instrumentSeeds() {
    Seeds seeds = {
        "[Synthesizer]\nprofile = tool25\n[Instruments]\n1 = Melody, flute\n[Instrument Melody]\ndetune = "
        "6\n",
        "[Instrument A]\nid = 1\nwave = file \"step.wav\", root C4, rate 8000, loop 10 90, up_to B3\n"
        "wave = bytes 200 255 56 1, tune 5\nstereo = yes\nbend_range = 2\nenvelope = 100 by 0.5, sustain\n",
        "[Instrument A]\nid = 1\nlike = bell\nwave_b = none\nattack = pulse 30, cycles 4\nasif_rate = 60\n"};
    const std::string builtIn = test::contentsOf(test::projectPath("assets/instruments/instruments.ini"));
    for (const std::string_view section : split(builtIn, '[')) {
        if (section.starts_with("Instrument ")) seeds.push_back("[" + std::string(section) + "id = 1\n");
    }
    return seeds;
}

Seeds trkSeeds() {
    return {std::string(kTrackRecord), "2DKT" + test::words({9}) + "TKDT,0,A,1,,ETKD"};
}

Seeds hlsSeeds() {
    return {"1,2,0x10-0x20\n", test::words({5}) + "1,3-5", test::words({1, 2, 7, 8}), test::words({2, 7, 8}),
            test::words({56, 1, 7, 0})};
}

Seeds farSeeds() {
    const test::NamedContents set = {
        {"a.hit", fixture("sims1.hit")}, {"a.hot", fixture("sims1.hot")}, {"step.wav", test::noiseXa(56)}};
    const test::NamedContents records = {{"0000000A.trk", std::string(kTrackRecord)},
                                         {"a\\00000001.utk", test::noiseUtk(432)}};
    return {test::farArchive(set), test::farArchive(records, true)};
}

Seeds dbpfSeeds() {
    const std::vector<test::DbpfRecord> records = {{{0x2026960B, 0, 5}, fixture("sc4.hit"), true},
                                                   {{0x2026960B, 0, 1}, test::noiseXa(56), true},
                                                   {{0x0B8D821A, 0, 10}, std::string(kTrackRecord)},
                                                   {{0x7B1ACFCD, 0, 20}, test::words({1, 1, 1}), true}};
    return {test::dbpfArchive(records), test::dbpfArchive(records, true)};
}

Seeds refPackSeeds() {
    using namespace std::string_literals;
    // The second has a copy command of each of the three lengths.
    return {test::refPack("only literal bytes"), "\x10\xFB\0\0\x0F\x03\x02one\x80\0\x02\xC0\0\x02\0\xFC"s};
}

}  // namespace trackside::fuzz
