#include "tests/support/game_files.h"

#include <fmt/core.h>

#include <algorithm>

#include "tests/support/places.h"
#include "tests/support/sounds.h"

namespace trackside::test {
namespace {

std::uint32_t sizeOf(const std::string& text) {
    return static_cast<std::uint32_t>(text.size());
}

std::string keyWords(const ResourceKey& key, bool wide) {
    return words({key.type, key.group, key.instance}) + (wide ? words({key.highInstance}) : "");
}

/// `loadl v1 #list`, `smart_setlist v1`, `smart_choose v2`, `set patch v2`, `note_on v1`, `wait_samp`, `end`
std::string pickAndPlay(std::uint32_t list) {
    return "\x05\x05" + words({list}) + "\x44\x05\x27\x06\x06\x32\x06\x02\x05\x0B\x0C";
}

}  // namespace

std::string words(std::initializer_list<std::uint32_t> values) {
    Bytes bytes;
    for (const std::uint32_t value : values) appendU32(bytes, value);
    return std::string(asText(bytes));
}

std::string refPack(const std::string& contents) {
    const std::string size = words({sizeOf(contents)});
    std::string packed = {'\x10', '\xFB', size[2], size[1], size[0]};
    std::string_view rest = contents;
    while (rest.size() > 3) {
        const std::size_t count = std::min<std::size_t>(rest.size() / 4 * 4, 112);
        packed.append(1, static_cast<char>(0xE0 + count / 4 - 1)).append(rest.substr(0, count));
        rest.remove_prefix(count);
    }
    return packed.append(1, static_cast<char>(0xFC + rest.size())).append(rest);
}

std::string farArchive(const NamedContents& members, bool shortLengths) {
    std::string data;
    std::string table = words({static_cast<std::uint32_t>(members.size())});
    for (const auto& [name, contents] : members) {
        table += words({sizeOf(contents), sizeOf(contents), 16 + sizeOf(data)});
        table += words({sizeOf(name)}).substr(0, shortLengths ? 2 : 4) + name;
        data += contents;
    }
    return "FAR!byAZ" + words({1, 16 + sizeOf(data)}) + data + table;
}

std::string dbpfArchive(const std::vector<DbpfRecord>& records, bool wideKeys) {
    constexpr std::uint32_t kHeaderBytes = 96;
    std::string data;
    std::string index;
    std::string packedList;
    std::uint32_t count = 0;
    const auto add = [&](const ResourceKey& key, const std::string& stored) {
        index += keyWords(key, wideKeys) + words({kHeaderBytes + sizeOf(data), sizeOf(stored)});
        data += stored;
        ++count;
    };
    for (const DbpfRecord& record : records) {
        const std::string stream = refPack(record.contents);
        add(record.key, record.packed ? words({sizeOf(stream) + 4}) + stream : record.contents);
        if (record.packed) packedList += keyWords(record.key, wideKeys) + words({sizeOf(record.contents)});
    }
    if (!packedList.empty()) add({0xE86B1EEF, 0xE86B1EEF, 0x286B1F03}, packedList);
    std::string header = "DBPF" + words({1, 0, 0, 0, 0, 0, 0, 7, count, kHeaderBytes + sizeOf(data),
                                         sizeOf(index), 0, 0, 0, wideKeys ? 2U : 0U});
    header.resize(kHeaderBytes);
    return header + data + index;
}

std::string gameHit(const std::string& code,
                    const std::vector<std::pair<std::uint32_t, std::uint32_t>>& entries) {
    std::string file = "HIT!" + words({1, 8}) + "TRAX" + code;
    if (entries.empty()) return file;
    file += "ENTP";
    for (const auto& [id, offset] : entries) file += words({id, offset});
    return file + "EENT";
}

std::string writeSimsInstall(const TempFolder& folder, const InstallSize& size) {
    const int firstList = size.patches + 1;
    const int firstTrack = firstList + size.hitLists;
    const std::string sample = noiseXa(280);
    NamedContents samples;
    std::string hot = "[EventMappingEquate]\r\nkSndobPlay=1\r\nkArgsIdVolPan=2\r\nkGroupVox=3\r\n[Patch]\r\n";
    for (int i = 1; i <= size.patches; ++i) {
        samples.emplace_back(fmt::format("Voice{}\\Take_{}.XA", i % 50, i), sample);
        hot += fmt::format("{0}=0,PchTake{0},\"sounddata\\voice{1}\\take_{0}.xa\",0,0,0,0,0\r\n", i, i % 50);
    }
    hot += "[GlobalHitList]\r\n";
    for (int i = 0; i < size.hitLists; ++i) {
        const int first = 1 + i * 3 % (size.patches - 3);
        hot += fmt::format("{}={}-{}\r\n", firstList + i, first, first + 3);
    }
    std::string code;
    std::string hsm;
    std::string labels = "[TrackData]\r\n";
    std::string tracks = "[Track]\r\n";
    std::string events = "[EventMapping]\r\n";
    for (int i = 0; i < size.tracks; ++i) {
        const std::size_t offset = 16 + code.size();
        code += pickAndPlay(firstList + i % size.hitLists);
        hsm += fmt::format("tkd_vox_{0} {1} (0x{1:x})\r\nvox_{0} {2} (0x{2:x})\r\n", i, 256 + i, offset);
        labels += fmt::format("0x{:x}=0x{:x}\r\n", 256 + i, offset);
        tracks += fmt::format("{0}=0,vox_{1},1024,kArgsIdVolPan,20,kGroupVox,20,@tkd_vox_{1},0\r\n",
                              firstTrack + i, i);
        events += fmt::format("say_{}=kSndobPlay,{},0,0,0,0\r\n", i, firstTrack + i);
    }
    folder.write("SoundData/SoundData.far", farArchive(samples));
    folder.write("SoundData/sims.hsm", hsm);
    folder.write("SoundData/sims.hot", labels + hot + tracks + events);
    return folder.write("SoundData/sims.hit", gameHit(code));
}

}  // namespace trackside::test
