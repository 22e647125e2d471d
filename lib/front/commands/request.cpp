#include "front/commands/request.hpp"

#include <algorithm>

namespace flexura::detail {

void Request::give_tables(std::vector<TableSource> all) {
  if (all.empty()) return;
  table = all.front();
  more_tables.assign(all.begin() + 1, all.end());
}

void Request::read_loading() {
  detail::read_loading(options, input().section, input().curve);
  read_mesh(options, input().curve);
}

Fields Request::own_table(std::string_view name) const {
  Fields top(file->tree, "", options.source());
  return {top.table(name), "[" + std::string(name) + "]", options.source()};
}

Forces Request::read_forces() {
  read_reference(options, input().curve);
  return detail::read_forces(options, input().section, {input().curve.axial});
}

std::optional<TableSource> Request::open_table(const TableKind& kind) {
  const std::optional<std::string> sheet = options.text("sheet");
  if (table) return open_workbook != nullptr ? open_workbook(*table, sheet, kind) : table;
  options.warn_unused("sheet", "with no table");
  return std::nullopt;
}

std::vector<TableSource> Request::open_tables() {
  const std::optional<TableSource> first = open_table();
  if (!first) return {};
  std::vector<TableSource> all{*first};
  for (const TableSource& more : more_tables)
    all.push_back(open_workbook != nullptr ? open_workbook(more, options.text("sheet"), {}) : more);
  return all;
}

std::optional<int> Request::read_threads() {
  constexpr int most_threads = 1024;
  const std::optional<int> threads = options.integer("threads");
  if (threads && (*threads < 1 || *threads > most_threads))
    options.fail("threads", "threads must be from 1 to 1024");
  return threads;
}

Loop Request::read_loop() {
  const std::optional<int> threads = read_threads();
  return host_loop ? host_loop(threads) : in_turn;
}

Loop Request::search_loop(std::optional<int> threads) const {
  Loop loop = host_loop ? host_loop(threads) : in_turn;
  if (!host_progress) return loop;
  const auto solves = std::make_shared<std::size_t>(0);
  return [loop, solves, progress = host_progress("solves")](const Tasks& tasks) {
    loop(tasks);
    progress(*solves += tasks.count, 0);
  };
}

}  // namespace flexura::detail
