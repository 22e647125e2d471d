// A frame's result for people: how it ended, what gave way first, and then the greatest figures.
#include <algorithm>

#include "io/results/frame_forms.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// A longer table is left to JSON.
constexpr std::size_t most_summary_rows = 12;

std::string counted_as(std::size_t count, std::string_view thing) {
  return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

std::string per_cent(double share) { return fmt::format("{:.3f}", 100 * share); }

// A value that is only rounding beside `scale` is shown as none.
std::string shown_beside(double value, double scale, const Unit& unit) {
  return shown(std::abs(value) <= 1e-9 * scale ? 0 : value, unit);
}

std::string opening_line(const ShownFrame& frame) {
  const FrameJob& job = frame.job;
  const std::string what =
      fmt::format("A {} frame of {} and {}", job.model.spatial ? "spatial" : "plane",
                  counted_as(job.named_nodes, "node"), counted_as(job.members.size(), "member"));
  if (const auto& pushover = job.analysis.pushover) {
    return fmt::format("{}, pushed {}at node {} in {}", what,
                       pushover->targets.size() > 1 ? "to and fro " : "",
                       quote(job.model.nodes[pushover->node].name), to_string(pushover->freedom));
  }
  if (!job.analysis.earthquake) return what + ", under its held loads";
  const Earthquake& earthquake = *job.analysis.earthquake;
  std::size_t values = 1;
  for (const std::vector<double>& ground : earthquake.ground)
    values = std::max(values, ground.size());
  return fmt::format("{}, under an earthquake of {:g} s", what,
                     static_cast<double>(values) * earthquake.time_step);
}

std::string ending_line(const ShownFrame& frame) {
  const FrameResponse& response = frame.response;
  const std::string why = response.failure ? response.failure->reason.text(frame.units) : "";
  switch (response.status) {
    case FrameStatus::collapse:
      return fmt::format("COLLAPSE: {}.", why);
    case FrameStatus::mechanism:
      return fmt::format("MECHANISM: {}.", why);
    case FrameStatus::no_convergence:
      return fmt::format("NOT CONVERGED: {}.", why);
    case FrameStatus::limit:
      return "It ends at its first strain limit.";
    case FrameStatus::drop:
      return "It ends where the load has fallen as far as was asked.";
    case FrameStatus::completed:
      break;
  }
  const FrameAnalysis& analysis = frame.job.analysis;
  const std::string done =
      analysis.pushover || analysis.earthquake ? "It ran to the end" : "It carried those loads";
  if (response.first_limit) return done + ", but PASSED A STRAIN LIMIT on the way.";
  const auto has_fibres = [](const MemberResponse& member) { return !member.points.empty(); };
  if (std::ranges::none_of(response.members, has_fibres))
    return done + ". Its members are elastic, and have no limits.";
  if (find_message(response.messages, "fibres-lost") != nullptr)
    return done + ". Some material spalled or ruptured, but no other strain limit was passed.";
  return done + ", and passed no strain limit.";
}

std::string event_line(const ShownFrame& frame, std::string_view name, const FrameEvent& event) {
  const FrameJob& job = frame.job;
  const WholeMember& member = job.members[event.member];
  const auto node_name = [&](std::size_t end) {
    return quote(job.model.nodes[member.nodes[end]].name);
  };
  std::string where = "at node " + node_name(event.place < 0.5 ? 0 : 1);
  if (event.place > 1e-9 && event.place < 1 - 1e-9) {
    where = fmt::format("{} from node {}",
                        figure_with_unit(event.place * job.length_of(member), units_of(frame).span),
                        node_name(0));
  }
  std::string when;
  if (event.held_share < 1) {
    when = fmt::format(", under {:.1f} % of the held loads", 100 * event.held_share);
  } else if (job.analysis.earthquake) {
    when = fmt::format(", at {:g} s", event.time);
  }
  return fmt::format("{}: {} in {}, in member {} {}{}.", name, quote(event.material),
                     to_string(event.side), quote(member.name), where, when);
}

template <class Size>
const FrameStep& greatest_step(const FrameResponse& response, Size size) {
  return *std::ranges::max_element(response.steps, {},
                                   [&](const FrameStep& step) { return std::abs(size(step)); });
}

// Where the load of a single push first falls back, as when an arch snaps through.
const FrameStep* first_peak(const ShownFrame& frame) {
  constexpr double fallen = 0.98;
  if (frame.job.analysis.pushover.value().targets.size() > 1) return nullptr;
  const FrameStep* highest = &frame.response.steps[1];
  for (const FrameStep& step : std::span(frame.response.steps).subspan(1)) {
    const double share = step.load_factor / highest->load_factor;
    if (share < fallen) return highest;
    if (share > 1) highest = &step;
  }
  return nullptr;
}

Passage pushover_passage(const ShownFrame& frame) {
  const FrameResponse& response = frame.response;
  const PushMeasures push(frame);
  // With a pattern of 1 the factor would only repeat the load.
  const bool with_factor = push.pattern != 1;
  std::vector<std::pair<double, Row>> marks;
  const auto mark = [&](const char* label, const auto& at) {
    Row row{label, shown(at.displacement, push.travel_unit),
            shown(push.load(at.load_factor), push.load_unit)};
    if (with_factor) row.push_back(shown(at.load_factor, Unit()));
    marks.emplace_back(at.time, std::move(row));
  };
  if (response.first_yield && response.first_yield->held_share == 1)
    mark("first yield", *response.first_yield);
  const FrameStep& peak =
      greatest_step(response, [](const FrameStep& step) { return step.load_factor; });
  const bool rising = &peak == &response.steps.back();
  if (!rising) mark("peak", peak);
  if (const FrameStep* first = first_peak(frame); first != nullptr && first != &peak)
    mark("first peak", *first);
  if (response.first_limit && response.first_limit->held_share == 1)
    mark("first limit", *response.first_limit);
  if (response.status != FrameStatus::limit) mark("end", response.steps.back());
  std::ranges::stable_sort(marks, {}, [](const auto& one) { return one.first; });
  std::vector<Row> rows{{"", folded(push.travel_name), replaced(folded(push.load_name), "_", " ")},
                        {"", push.travel_unit.name, push.load_unit.name}};
  if (with_factor) {
    rows[0].emplace_back("load factor");
    rows[1].emplace_back();
  }
  for (auto& one : marks) rows.push_back(std::move(one.second));
  return {rising ? "The load is greatest at the last step." : "", rows};
}

Passage earthquake_passage(const ShownFrame& frame) {
  const FrameJob& job = frame.job;
  const FrameResponse& response = frame.response;
  const Units& units = units_of(frame);
  std::vector<Row> rows{{"", "greatest", "at, s", "at the end"}};
  const auto add = [&](const std::string& label, const Unit& unit, auto value_at) {
    std::size_t most = 0;
    for (std::size_t i = 0; i < response.steps.size(); ++i) {
      if (std::abs(value_at(i)) > std::abs(value_at(most))) most = i;
    }
    rows.push_back({unit.label(label), shown(value_at(most), unit),
                    fmt::format("{:g}", response.steps[most].time),
                    shown(value_at(response.steps.size() - 1), unit)});
  };
  constexpr std::size_t most_nodes = 4;
  for (const Freedom axis : axes_of(job.model)) {
    const std::size_t along = index_of(axis);
    if (job.analysis.earthquake->ground[along].empty()) continue;
    for (std::size_t i = 0; i < std::min(job.analysis.nodes.size(), most_nodes); ++i) {
      add(fmt::format("node {} in {}", quote(job.model.nodes[job.analysis.nodes[i]].name),
                      to_string(axis)),
          units.length, [&](std::size_t step) { return response.node_steps[i][step][along]; });
    }
    add(fmt::format("base shear in {}", to_string(axis)), units.force,
        [&](std::size_t step) { return response.steps[step].base_shear[along]; });
  }
  return {"", rows};
}

std::string displacement_line(const ShownFrame& frame) {
  const std::vector<NodeValues>& all = frame.response.displacements;
  const auto travel = [](const NodeValues& u) { return magnitude({u[0], u[1], u[2]}); };
  const auto most = std::ranges::max_element(all, {}, travel);
  const FrameNode& node = frame.job.model.nodes[static_cast<std::size_t>(most - all.begin())];
  const auto sags_unseen = [&](const MemberLoad& load) {
    return frame.job.members[frame.job.member_of(load.member)].count == 1;
  };
  const std::string_view advice = std::ranges::any_of(frame.job.model.loads.members, sags_unseen)
                                      ? " For the deflection within a span, give it divisions."
                                      : "";
  if (travel(*most) == 0) return fmt::format("No node moves.{}", advice);
  return fmt::format("Node {} moves furthest, by {}.{}", quote(node.name),
                     with_unit(travel(*most), units_of(frame).length), advice);
}

Passage reactions_passage(const ShownFrame& frame) {
  const FrameModel& model = frame.job.model;
  const Units& units = units_of(frame);
  const auto unit_of = [&](Freedom f) { return is_rotation(f) ? units.moment : units.force; };
  std::vector<Row> rows{{"reaction at"}, {""}};
  for (const Freedom freedom : freedoms_of(model)) {
    rows[0].emplace_back(to_string(freedom));
    rows[1].push_back(unit_of(freedom).name);
  }
  double scale = 0;
  for (const NodeValues& reaction : frame.response.reactions) {
    for (const double value : reaction) scale = std::max(scale, std::abs(value));
  }
  const std::vector<bool> supported = frame.job.supported_nodes();
  for (std::size_t i = 0; i < supported.size(); ++i) {
    if (!supported[i]) continue;
    Row& row = rows.emplace_back(Row{model.nodes[i].name});
    for (const Freedom f : freedoms_of(model))
      row.push_back(shown_beside(frame.response.reactions[i][index_of(f)], scale, unit_of(f)));
  }
  if (rows.size() > 2 + most_summary_rows) return {};
  return {"", rows};
}

Passage drift_passage(const ShownFrame& frame) {
  const std::vector<Storey>& storeys = frame.response.storeys;
  const auto worst = std::ranges::max_element(storeys, {}, &Storey::greatest_drift);
  const Unit& span = units_of(frame).span;
  const std::string last =
      frame.response.steps.size() > 1 && worst->last_drift < worst->greatest_drift
          ? fmt::format("; it ends at {} %", per_cent(worst->last_drift))
          : "";
  return {fmt::format("The greatest drift is {} %, in storey {} of {}, from {} to {}{}.",
                      per_cent(worst->greatest_drift), worst - storeys.begin() + 1, storeys.size(),
                      figure(span.of(worst->bottom)), figure_with_unit(worst->top, span), last)};
}

std::string periods_line(const FrameResponse& response) {
  std::string line = response.modes.size() == 1 ? "Period:" : "Periods:";
  for (const FrameMode& mode : response.modes) line += fmt::format(" {:.4g},", mode.period);
  line.pop_back();
  return line + " s.";
}

// The bounds of one member's forces, or of those of all that have one section.
struct ForceBounds {
  std::string name;
  double least_axial = infinity;
  double most_axial = -infinity;
  double shear = 0;
  double least_mx = infinity;
  double most_mx = -infinity;
  double my = 0;
  double torque = 0;

  void add(const MemberResponse& member) {
    const auto size = [&](double MemberForces::*force) {
      return std::max(-(member.least.*force), member.greatest.*force);
    };
    least_axial = std::min(least_axial, member.least.axial);
    most_axial = std::max(most_axial, member.greatest.axial);
    shear = std::max({shear, size(&MemberForces::vy), size(&MemberForces::vx)});
    least_mx = std::min(least_mx, member.least.mx);
    most_mx = std::max(most_mx, member.greatest.mx);
    my = std::max(my, size(&MemberForces::my));
    torque = std::max(torque, size(&MemberForces::torque));
  }
};

Passage forces_passage(const ShownFrame& frame) {
  const FrameJob& job = frame.job;
  const Units& units = units_of(frame);
  const bool by_member = job.members.size() <= most_summary_rows;
  std::vector<ForceBounds> all(by_member ? job.members.size() : job.sections.size());
  for (std::size_t i = 0; i < job.members.size(); ++i) {
    const WholeMember& member = job.members[i];
    ForceBounds& bounds = all[by_member ? i : member.section];
    bounds.name = by_member ? member.name : job.sections[member.section].name;
    bounds.add(frame.response.members[i]);
  }
  std::erase_if(all, [](const ForceBounds& one) { return one.least_axial == infinity; });
  if (all.size() > most_summary_rows) return {"The forces in the members are in --json."};

  const Unit& force = units.force;
  const Unit& moment = units.moment;
  std::vector<Row> rows{
      {by_member ? "member" : "section", "axial from", "to", "shear", "mx from", "to"},
      {"", force.name, force.name, force.name, moment.name, moment.name}};
  if (job.model.spatial) {
    rows[0].insert(rows[0].end(), {"my", "torque"});
    rows[1].insert(rows[1].end(), 2, moment.name);
  }
  for (const ForceBounds& one : all) {
    const double scale =
        std::max({-one.least_mx, one.most_mx, one.my, -one.least_axial, one.most_axial});
    const auto cell = [&](double value, const Unit& unit) {
      return shown_beside(value, scale, unit);
    };
    Row& row = rows.emplace_back(Row{one.name, cell(one.least_axial, force),
                                     cell(one.most_axial, force), cell(one.shear, force),
                                     cell(one.least_mx, moment), cell(one.most_mx, moment)});
    if (job.model.spatial) row.insert(row.end(), {cell(one.my, moment), cell(one.torque, moment)});
  }
  return {"", rows};
}

std::string hinges_line(const FrameResponse& response) {
  const auto count = [&](bool FramePoint::*flag) {
    return std::ranges::count_if(response.members, [&](const MemberResponse& member) {
      return std::ranges::any_of(member.points, flag);
    });
  };
  return fmt::format(
      "Members that have yielded: {} of {}; that have {} a limit: {}.", count(&FramePoint::yielded),
      response.members.size(), response.status == FrameStatus::limit ? "reached" : "passed",
      std::max<std::ptrdiff_t>(count(&FramePoint::past_limit), response.first_limit ? 1 : 0));
}

}  // namespace

PushMeasures::PushMeasures(const ShownFrame& frame) {
  const FramePushover& pushover = frame.job.analysis.pushover.value();
  if (is_rotation(pushover.freedom)) return;
  const Units& units = units_of(frame);
  travel_name = "Displacement";
  travel_unit = units.length;
  const Vector3 total = total_force(frame.job.model, pushover.loads);
  const double along = total[index_of(pushover.freedom)];
  constexpr double mostly = 0.5;
  if (std::abs(along) <= mostly * magnitude(total)) return;
  pattern = along;
  load_name = "Total load";
  load_unit = units.force;
}

Account frame_account(const ShownFrame& frame) {
  const FrameAnalysis& analysis = frame.job.analysis;
  const FrameResponse& response = frame.response;
  Account account{{opening_line(frame)}, {ending_line(frame)}};
  if (response.status == FrameStatus::mechanism) return account;
  if (response.failure) {
    account.push_back(
        {response.held_share < 1
             ? fmt::format(
                   "What follows is under {:.1f} % of the held loads, the most that was solved.",
                   100 * response.held_share)
             : "What follows is as far as the last step that was solved."});
  }
  if (response.first_limit)
    account.push_back({event_line(frame, "First limit", *response.first_limit)});
  if (response.first_yield)
    account.push_back({event_line(frame, "First yield", *response.first_yield)});
  if (response.first_yield || response.first_limit) account.push_back({hinges_line(response)});
  const auto sways = [](const Storey& storey) { return storey.greatest_drift > 1e-9; };
  if (std::ranges::any_of(response.storeys, sways)) account.push_back(drift_passage(frame));
  if (!response.modes.empty()) account.push_back({periods_line(response)});
  if (response.steps.empty()) return account;

  if (response.steps.size() > 1) {
    account.push_back(analysis.pushover ? pushover_passage(frame) : earthquake_passage(frame));
  } else {
    account.push_back({displacement_line(frame)});
    account.push_back(reactions_passage(frame));
  }
  account.push_back(forces_passage(frame));
  return account;
}

}  // namespace flexura::detail
