#include "core/bank/load.h"
#include "core/hit/registers.h"
#include "tests/core/assembler/assembling.h"
#include "tests/support/places.h"

namespace trackside::bank {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::UnorderedElementsAre;

class BankIni : public testing::Test {
protected:
    std::optional<Bank> load(const std::string& ini, const std::string& source = "") {
        folder_.write("Interface/Boom.xa", "");
        folder_.write("A.INI", ini);
        faults_.clear();
        return loadSource(folder_.write("a.hasm", source), {{}, sources_}, faults_);
    }

    static Attribute attribute(std::string_view name, std::int32_t value) {
        return {hit::registerNamed(hit::Dialect::Design, name)->number, value};
    }

    std::vector<std::string> faults() const { return test::messagesOf(faults_); }

    test::TempFolder folder_;
    SourceReader sources_;
    Diagnostics faults_;
};

TEST_F(BankIni, ReadsTheDesignDocumentsForm) {
    const auto bank = load(
        "[Options]\nVersion=1\n[Patches]\n0x01=Boom,0,interface\\boom.xa,looped,streamed,preloaded,3D "
        "option\n"
        "[Tracks]\n0x02=Eight,0,1024,0,10,0,0,0x01\n3=Seven,0,,default,,,1");
    ASSERT_TRUE(bank);
    EXPECT_THAT(faults(), ElementsAre());
    EXPECT_THAT(bank->program.patch(1)->attributes,
                UnorderedElementsAre(attribute("looped", 1), attribute("streamed", 1),
                                     attribute("preloaded", 1), attribute("Is3d", 1)));
    EXPECT_THAT(bank->program.track(2)->attributes,
                ElementsAre(attribute("vol", 1024), attribute("priority", 0), attribute("attack", 10),
                            attribute("decay", 0), attribute("patch", 1)));
    EXPECT_THAT(bank->program.track(3)->attributes, ElementsAre(attribute("patch", 1)));
}

TEST_F(BankIni, TakesNamedAttributesListsAndTheSourcesTracks) {
    const auto bank = load(
        "[Options]\nAutoStart=walk\n[HitLists]\n4=Steps,Boom,7-9\n5=Boom,2\n[Patches]\n1=Boom,0,interface/"
        "boom.xa,,1,pan=3\n"
        "[Tracks]\n2=Other,hitlist=steps,starttrackid=walk",
        "track walk 9\n end");
    ASSERT_TRUE(bank);
    EXPECT_EQ(bank->program.autoStart, 9U);
    EXPECT_THAT(bank->program.hitLists.at(4).entries, ElementsAre(1, 7, 8, 9));
    EXPECT_THAT(bank->program.hitLists.at(5).entries, ElementsAre(1, 2));
    EXPECT_THAT(bank->program.patch(1)->attributes,
                ElementsAre(attribute("streamed", 1), attribute("pan", 3)));
    EXPECT_THAT(bank->program.track(2)->attributes,
                ElementsAre(attribute("hitlist", 4), attribute("starttrackid", 9)));
}

TEST_F(BankIni, LendsItsNamesToTheSource) {
    const auto bank = load(
        "[Patches]\n1=Rain,0,interface/"
        "boom.xa\n[Tracks]\n2=Rain\n[HitLists]\n3=Drops,1\n[Instruments]\n4=Lead,flute",
        "track rain\n loadb patch rain\n loadb v1 DROPS\n loadb v1 lead");
    ASSERT_TRUE(bank);
    EXPECT_THAT(faults(), ElementsAre());
    EXPECT_EQ(bank->program.track(2)->entry, 0U);
    EXPECT_THAT(bank->program.code, ElementsAre(4, 0xD2, 1, 4, 0xC5, 3, 4, 0xC5, 4));
}

TEST_F(BankIni, ALabelIsTheEntryOfItsTrackInASourceWithoutTrackLines) {
    const auto bank = load("", "LIST [Tracks] 5=boom\nBINARY\n[\n\t\tnop\nboom\n\t\tend\n]");
    ASSERT_TRUE(bank);
    EXPECT_EQ(bank->program.track(5)->entry, 1U);
}

TEST_F(BankIni, TheManualsExamplesLoadWithoutAFault) {
    const auto exampleIn = [](const std::string& page, const std::string& language) {
        const std::string text = test::contentsOf(test::projectPath("docs/" + page));
        const std::size_t start = text.find('\n', text.find("```" + language));
        return text.substr(start, text.find("```", start) - start);
    };
    for (const char* sample : {"steps/left.xa", "steps/right.xa", "rain, light.ogg"})
        folder_.write(sample, "");
    EXPECT_TRUE(load(exampleIn("formats.md", "ini")));
    EXPECT_THAT(faults(), ElementsAre());
    EXPECT_TRUE(load("", exampleIn("assembly.md", "hasm")));
    EXPECT_THAT(faults(), ElementsAre());
}

TEST_F(BankIni, AMissingSampleIsOneWarning) {
    const auto bank = load("[Patches]\n1=A,0,gone.wav\n2=B,0,GONE.wav");
    ASSERT_TRUE(bank);
    EXPECT_THAT(faults(), ElementsAre(HasSubstr("A.INI:2:7: warning: the sample 'gone.wav' is missing")));
    EXPECT_FALSE(bank->program.patch(2)->sample->format());
}

TEST_F(BankIni, FaultsNameTheirPlaceAndCause) {
    const std::pair<const char*, const char*> cases[] = {
        {"[Options]\nVersion=2\n[Future]\nx=y", "2:9: error: this file is of version 2"},
        {"[Pathces]", "1:2: warning: unknown section 'Pathces'; did you mean 'Patches'?"},
        {"[Patches]\nx=A,0,a.wav", "2:1: error: expected a whole number"},
        {"[Patches]\n1=A,0", "a patch needs its file"},
        {"[Patches]\n1=A,0,interface/boom.xa,loopd", "did you mean 'looped'?"},
        {"[Tracks]\n1=A,0,0.5", "2:7: error: expected a whole number that fits in 32 bits, but found '0.5'"},
        {"[Tracks]\n1=A,vol=0,5", "2:9: warning: '0,5' reads as two fields (a value has no decimal comma"},
        {"[Options]\nVersion=1,0", "found '1,0' (a value has no decimal comma"},
        {"[Tracks]\n1=A,pann=1", "did you mean 'pan'?"},
        {"[Tracks]\n1=A,0,,,,,7", "warning: this bank has no patch 7"},
        {"[Tracks]\n1=A\n0x1=B", "3:1: warning: ID 0x1 is already defined at A.INI:2"},
        {"[HitLists]\n1=L,1-4000000000", "limit of 4000000"},
    };
    for (const auto& [ini, message] : cases) {
        load(ini);
        EXPECT_THAT(faults(), ElementsAre(HasSubstr(message))) << ini;
    }
}

}  // namespace
}  // namespace trackside::bank
