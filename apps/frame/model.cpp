#include "model.hpp"

#include <cmath>
#include <map>
#include <sstream>

namespace frame {
namespace {

void demand(bool holds, const std::string& remedy) {
  if (!holds) throw flexura::InputError("", remedy);
}

class Reader {
 public:
  void read(const std::string& line) {
    words_ = std::istringstream(line.substr(0, line.find('#')));
    std::string keyword;
    if (!(words_ >> keyword)) return;
    if (keyword == "steel") {
      steel_ = flexura::elastic_plastic({next<double>(), next<double>(), next<double>()});
    } else if (keyword == "rectangle") {
      use(flexura::rectangle({next<double>(), next<double>()}));
    } else if (keyword == "i-section") {
      use(flexura::i_section({next<double>(), next<double>(), next<double>(), next<double>()}));
    } else if (keyword == "node") {
      add_node();
    } else if (keyword == "member") {
      add_member();
    } else if (keyword == "hold") {
      model.held.push_back(freedom());
    } else if (keyword == "load") {
      const Eigen::Index at = freedom();
      model.load[at] += next<double>();
    } else {
      demand(keyword == "push",
             "start with steel, rectangle, i-section, node, member, hold, load or push");
      model.control = freedom();
      model.target = next<double>();
      model.steps = next<int>();
    }
    demand(!(words_ >> keyword), "there are too many values; remove the rest");
  }

  Model model;

 private:
  struct Node {
    flexura::Point at;
    Eigen::Index first;
  };

  template <class Value>
  Value next() {
    Value value{};
    demand(static_cast<bool>(words_ >> value), "a value is missing, or is not a number");
    return value;
  }

  const Node& node() {
    const auto found = nodes_.find(next<std::string>());
    demand(found != nodes_.end(), "that node is unknown; give it on an earlier line");
    return found->second;
  }

  Eigen::Index freedom() {
    const Eigen::Index first = node().first;
    const auto way = next<std::string>();
    demand(way == "x" || way == "y" || way == "turn", "a freedom is x, y or turn");
    return first + (way == "x" ? 0 : way == "y" ? 1 : 2);
  }

  void use(const flexura::Shape& shape) {
    demand(steel_.has_value(), "give the steel before the section");
    section_.emplace(flexura::Section({{shape, steel_}}),
                     flexura::FibreOptions{.fibres = 2000, .plane = true});
  }

  void add_node() {
    const auto name = next<std::string>();
    const Node added{{next<double>(), next<double>()}, model.load.size()};
    demand(nodes_.emplace(name, added).second, "two nodes have this name");
    demand(nodes_.size() <= 500, "a frame may have at most 500 nodes");
    model.load.conservativeResizeLike(Eigen::VectorXd::Zero(added.first + 3));
  }

  void add_member() {
    const auto [from, i] = node();
    const auto [to, j] = node();
    demand(from.x != to.x || from.y != to.y, "the member has no length");
    if (!section_) throw flexura::InputError("", "give a section before the member");
    const flexura::PlaneElement element(*section_, {from.x, from.y}, {to.x, to.y});
    model.members.push_back({element, {i, i + 1, i + 2, j, j + 1, j + 2}});
  }

  std::istringstream words_;
  std::optional<flexura::Material> steel_;
  std::optional<flexura::FibreSection> section_;
  std::map<std::string, Node> nodes_;
};

}  // namespace

Model read_model(std::istream& file) {
  Reader reader;
  int number = 1;
  for (std::string line; std::getline(file, line); ++number) {
    try {
      reader.read(line.starts_with("\xEF\xBB\xBF") ? line.substr(3) : line);
    } catch (const flexura::InputError& error) {
      throw flexura::InputError("", "line " + std::to_string(number) + ": " + error.what());
    }
  }
  const Model& model = reader.model;
  demand(!model.members.empty() && !model.load.isZero(0), "the frame needs a member and a load");
  demand(model.target != 0 && model.steps > 0 && model.steps <= 1'000'000,
         "the frame needs a push, with a distance and up to a million steps");
  return std::move(reader.model);
}

}  // namespace frame
