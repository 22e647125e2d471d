// What a frame file means, and how its slips are told.
#include "io/frame/frame_file.hpp"

#include "front/commands/table.hpp"
#include "response/fibre/fibre_section_data.hpp"
#include "support/helpers.hpp"
#include "support/words.hpp"

namespace flexura::testing {
namespace {

using namespace detail;

const std::string mast = R"(format = 1
[sections]
bar = { EA = 2e9, EIx = 2e13, EIy = 1e13, GJ = 1e12 }
[nodes]
1 = [0, 0]
2 = [0, 3000]
[supports]
1 = "fixed"
[[members]]
section = "bar"
nodes = [[1, 2]]
)";

const std::string mast_in_space =
    replaced(replaced(mast, "[0, 0]", "[0, 0, 0]"), "[0, 3", "[0, 0, 3");

FrameFile frame_in(const std::string& text) {
  return read_frame_file(parse_case_file(text, "f.toml"), {resolver_for});
}

std::string refusal_of_frame(const std::string& text) {
  return refusal([&] { frame_in(text); });
}

std::string with_section(const std::string& text, const std::string& keys) {
  return replaced(text, "EA = 2e9, EIx = 2e13, EIy = 1e13, GJ = 1e12", keys);
}

std::string steel_case(const std::string& rest) {
  return R"(case = { materials.s = { law = "elastic-plastic", fy = 355, E = 2e5 }, )" + rest + " }";
}

const std::string steel_bar =
    steel_case(R"(parts = [{ shape = "rectangle", material = "s", width = 100, depth = 200 }])");

TEST(FrameFile, ErrorsNameTheLineAndTheCause) {
  const std::vector<std::array<std::string, 2>> slips{
      {replaced(mast, "section = ", "sectoin = "), "f.toml:10: [[members]] 1: unknown key"},
      {replaced(mast, "= \"bar\"", "= \"baz\""), "f.toml:10: [[members]] 1: unknown section"},
      {replaced(mast, "[[1, 2]]", "[[1, 3]]"), "f.toml:11: [[members]] 1: there is no node \"3\""},
      {replaced(mast, "[[1, 2]]", "[[1, 1]]"), "has no length"},
      {replaced(mast, "[[1, 2]]", "[[1, 2, 1]]"), "two nodes"},
      {replaced(mast, "[0, 3000]", "[0, 0, 3000]"), "f.toml:6: [nodes]: node \"2\" has 3"},
      {replaced(mast, "2 = [", "1 = ["), "f.toml:6:"},
      {replaced(mast, "1 = \"fixed", "7 = \"fixed"), "f.toml:8: [supports]: there is no node"},
      {replaced(mast, "fixed", "fixd"), "did you mean \"fixed\""},
      {replaced(mast, "\"fixed\"", R"(["x", "z"])"), "no freedom of a plane frame"},
      {replaced(mast, "EIx = 2e13", "EIx = \"2 kN\""), "is not a rigidity"},
      {replaced(mast_in_space, ", GJ = 1e12", ""), "its GJ"},
      {with_section(mast, "case = \"absent.toml\""), "f.toml:3: section \"bar\": "},
      {mast + "hinge_length = 800", "at most 750 mm"},
      {mast + "divisions = 0", "f.toml:12:"},
      {mast_in_space + "top = [0, 0, 1]", "lies along its top"},
      {mast + "[[loads]]\nnodes = [2]\nforce = [0, 0, -1]", "f.toml:14: [[loads]] 1: force must"},
      {mast_in_space + "[[loads]]\nnodes = [2]\nforce = [0, -1]", "three values"},
      {mast + "[[loads]]\nnodes = [2, 2]\nforce = [0, -1]", "given twice"},
      {mast + "[[loads]]\nforce = [0, -1]", "name the nodes"},
      {mast + "[[loads]]\nself_weight = true", "has no mass"},
      {mast + "[masses]\n2 = -1", "negative"},
      {mast + "[pushover]\nnode = 1\nto = 10", "a support holds"},
      {mast + "[pushover]\nnode = 2\nto = 10\nstep = 1e-9", "a million steps"},
      {mast + "[earthquake]\nvalues = [0, 1]\ntime_step = 0.1", "needs mass"},
      {mast + "[masses]\n2 = 1\n[earthquake]\nscale = 2", "record is missing"},
      {mast + "[masses]\n2 = 1\n[earthquake]\ndamping = { ratio = 5 }", "\"5 %\""},
      {"format = 1\n[materials.s]\nlaw = 'elastic'", "this is a case"}};
  for (const auto& [text, words] : slips) EXPECT_THAT(refusal_of_frame(text), HasSubstr(words));
}

TEST(FrameFile, LikelySlipsAreWarnedOf) {
  const std::string loaded = "[[loads]]\nnodes = [2]\nforce = [0, -2.2e5]\n";
  const auto said = [](const std::string& text) { return frame_in(text).messages; };
  EXPECT_THAT(texts_of(said(mast + loaded + "[masses]\n2 = 22"), Severity::warning), IsEmpty());
  EXPECT_THAT(said(replaced(mast, "3000", "3.0")), Says("doubtful-unit", "3.3 m"));
  EXPECT_THAT(said(mast + loaded + "[masses]\n2 = 22000"), Says("doubtful-unit", "f.toml:15"));
  EXPECT_THAT(said(mast + "[masses]\n2 = 22000"), Says("doubtful-unit", "22000 kg"));
  EXPECT_THAT(said(mast + replaced(loaded, "-", "")), Says("doubtful-sign", "f.toml:14"));
  EXPECT_THAT(said(with_section(mast, steel_bar) + replaced(loaded, "2.2e5", "220")),
              Says("doubtful-unit", "220 kN"));
  EXPECT_THAT(said(mast + "[pushover]\nnode = 2\nto = 0.2"), Says("doubtful-unit", "0.2 m"));
  EXPECT_THAT(said(replaced(mast, "[[1, 2]]", "[[1, 2], [2, 1]]")), Says("members-coincide"));
  for (const char* node : {"3 = [0, 1000]\n", "3 = [0, 3000]\n"})
    EXPECT_THAT(said(replaced(mast, "[supports]", node + std::string("[supports]"))),
                Says("not-joined"));
}

TEST(FrameFile, AnUnsymmetricalSectionSaysWhichWayItLies) {
  const std::string tee = steel_case(
      R"(parts = [{ shape = "tee", material = "s", depth = 200, width = 150, web = 10, flange = 15 }])");
  const std::string beam = replaced(mast, "[0, 3000]", "[3000, 0]");
  const std::string backwards = replaced(beam, "[[1, 2]]", "[[2, 1]]");
  EXPECT_THAT(frame_in(with_section(beam, tee)).messages, Not(Says("upside-down")));
  EXPECT_THAT(frame_in(with_section(backwards, tee)).messages, Says("upside-down", "2-1"));
  EXPECT_THAT(frame_in(with_section(backwards, steel_bar)).messages, Not(Says("upside-down")));
  const std::string skew = replaced(steel_bar, "depth = 200", "depth = 200, rotate = 30");
  EXPECT_THAT(frame_in(with_section(beam, skew)).messages, Says("restrained", "skew"));
}

TEST(FrameFile, WhichWayIsUpIsNeverGuessedInSilence) {
  const std::string along_y = replaced(mast_in_space, "[0, 0, 3000]", "[0, 3000, 0]");
  const std::string load = "[[loads]]\nnodes = [2]\nforce = ";
  const FrameFile usual = frame_in(mast_in_space + load + "[0, 0, -1e5]");
  EXPECT_EQ(usual.model.up, Freedom::z);
  EXPECT_THAT(usual.messages, Not(Says("up-assumed")));
  const FrameFile other = frame_in(along_y + load + "[0, -1e5, 0]");
  EXPECT_EQ(other.model.up, Freedom::y);
  EXPECT_THAT(other.messages, Says("up-assumed"));
  const FrameFile doubtful = frame_in(mast_in_space + load + "[0, -1e5, 0]");
  EXPECT_EQ(doubtful.model.up, Freedom::z);
  EXPECT_THAT(texts_of(doubtful.messages, Severity::warning), Contains(HasSubstr("which way")));
  EXPECT_EQ(frame_in("up = 'y'\n" + mast_in_space).model.up, Freedom::y);
}

TEST(FrameFile, QuantitiesTakeUnits) {
  const FrameModel model =
      frame_in(with_section(mast, R"(EA = "2000 MN", EIx = "20000 kN m²", mass = "400 kg/m")") + R"(
        mass = true
        [masses]
        2 = { x = "1 kip s2/in", y = "800 kg", rz = "3 t m2" }
        [[springs]]
        nodes = [2]
        stiffness = { x = "5 kN/mm", rz = "7 kNm/rad" }
        [[loads]]
        self_weight = true)")
          .model;
  const auto& section = std::get<ElasticSection>(model.members[0].section);
  EXPECT_EQ(section.EA, 2e9);
  EXPECT_EQ(section.EIx, 2e13);
  EXPECT_CLOSE(model.nodes[1].mass[0], 175.126835 + 0.6, 1e-8);
  EXPECT_CLOSE(model.nodes[1].mass[1], 0.8 + 0.6, 1e-12);
  EXPECT_EQ(model.nodes[1].mass[5], 3e6);
  EXPECT_EQ(model.springs[0].stiffness, (NodeValues{5e3, 0, 0, 0, 0, 7e6}));
  EXPECT_CLOSE(model.loads.members.at(0).load[1], -0.4 * 9.80665, 1e-12);
}

TEST(FrameFile, DivisionsShareOneSectionAndKeepPinsAtTheEnds) {
  const FrameFile frame = frame_in(with_section(mast, steel_bar) +
                                   "divisions = 3\npins = 'second'\nhinge_length = [200, 0]");
  const std::vector<FrameMember>& pieces = frame.model.members;
  ASSERT_EQ(pieces.size(), 3);
  EXPECT_EQ(frame.model.nodes.at(pieces[1].nodes[1]).name, "1-2:2");
  EXPECT_TRUE(frame.model.nodes.at(pieces[1].nodes[1]).inner);
  EXPECT_EQ(frame.model.nodes.at(pieces[1].nodes[1]).at[1], 2000);
  for (std::size_t i = 0; i < 3; ++i) {
    EXPECT_EQ(pieces[i].options.pinned, (std::array{false, i == 2}));
    // The inner end of the hinged piece has the weight of the end of five points.
    EXPECT_EQ(pieces[i].options.hinge_lengths,
              (i == 0 ? std::array{200.0, 1000.0 / 20} : std::array{0.0, 0.0}));
    EXPECT_EQ(&std::get<FibreSection>(pieces[i].section).data(),
              &std::get<FibreSection>(pieces[0].section).data());
  }
}

TEST(FrameFile, BarsAloneKeepTheirVeryFibres) {
  const std::string bars = steel_case(
      R"(bars = [{ material = "s", area = 300, at = [[-40, 90], [40, 90], [0, -110]] }])");
  const FrameFile frame = frame_in(with_section(mast, bars));
  const auto& section = std::get<FibreSection>(frame.model.members[0].section);
  ASSERT_EQ(section.fibres(), 3);
  EXPECT_EQ(section.fibre(1).at.x, 40);
  EXPECT_EQ(section.fibre(2).at.y, -110);
  EXPECT_EQ(section.fibre(2).area, 300);
}

TEST(FrameFile, BarsOfOneMaterialAreOneGroupWhateverTheirAreas) {
  const std::string bars = steel_case(R"(materials.t = { law = "elastic", E = 3e4 }, bars = [
      { material = "s", area = 300, at = [[0, 90]] }, { material = "t", area = 50, at = [[0, 9]] },
      { material = "s", area = 200, at = [[5, -90]] }, { material = "t", area = 7, at = [[9, 0]] }])");
  for (const std::string& text : {mast, mast_in_space}) {
    const FrameFile frame = frame_in(with_section(text, "GJ = 1e12, " + bars));
    const auto& section = std::get<FibreSection>(frame.model.members[0].section);
    EXPECT_EQ(section.data().mesh.groups().size(), 2);
  }
}

TEST(FrameFile, AStageThatBendsIsWarnedOf) {
  const auto warnings = [](const std::string& forces) {
    const std::string staged =
        replaced(steel_bar, "parts", "stage = { parts = ['s'], " + forces + " }, parts");
    return texts_of(frame_in(with_section(mast, staged)).messages, Severity::warning);
  };
  EXPECT_THAT(warnings("mx = 1e7"), Contains(HasSubstr("same all along")));
  EXPECT_THAT(warnings("axial = -1e5"), IsEmpty());
}

TEST(FrameFile, AnElasticCaseGivesItsOwnStiffnesses) {
  const FrameFile frame =
      frame_in(with_section(mast_in_space, "elastic = true, " + steel_bar) + "shear = true");
  const FrameMember& member = frame.model.members[0];
  const auto& section = std::get<ElasticSection>(member.section);
  EXPECT_CLOSE(section.EA, 2e5 * 100 * 200, 1e-12);
  EXPECT_CLOSE(section.EIx, 2e5 * 100 * 200 * 200 * 200 / 12, 1e-12);
  EXPECT_CLOSE(section.EIy, 2e5 * 200 * 100 * 100 * 100 / 12, 1e-12);
  // Timoshenko's coefficient for sides of two to one.
  EXPECT_CLOSE(member.options.GJ.value(), 2e5 / 2.6 * 0.2287 * 200 * 1e6, 2e-3);
  EXPECT_CLOSE(member.options.GAy.value(), 2e5 / 2.6 * 2e4 * 5 / 6, 2e-2);
}

TEST(FrameFile, TheMessagesOfACaseNameItsSection) {
  const std::string path = FLEXURA_SOURCE "/examples/steel-beam.toml";
  const FrameFile frame = frame_in(with_section(mast, "case = '" + path + "'"));
  EXPECT_THAT(frame.messages, Says("slenderness-of-one-loading", "section \"bar\""));
  EXPECT_THAT(frame.messages, Says("no-lateral-buckling"));
  EXPECT_THAT(frame.inputs, Contains(path));
}

}  // namespace
}  // namespace flexura::testing
