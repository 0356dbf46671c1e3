// Which Rust modules go in which part. A function goes to the first part that its name fits, and all the rest is the core.
// tests/e2e/weight.test.mjs fails if a first visit comes to need a part that it should not.

/** @param {string[]} paths */
const anyOf = (...paths) => new RegExp(`(?:${paths.join("|")})\\b`);
/** @param {string} paths Below `deltahat::`, with spaces between. */
const engine = (paths) => anyOf(...paths.split(/\s+/).map((path) => `deltahat::${path}`));

/** The core draws and edits a machine. */
export const PAGE = {
  dialogs: anyOf(
    "page::dialogs::(export|gallery|open|share|tabs|keys|body)",
    "page::settings::(form|findings|conventions|switch)",
    "page::document_views::(table|text)",
    "deltahat::editor::table",
  ),
  screens: anyOf(
    "page::blocks::(block|still|controls|figures|tape|tests)",
    "page::canvas::picture",
    "page::workspace::App>::(act|go_on|paste::\\{closure)",
    "page::workspace::engine::read_response",
    "deltahat::screen::block::\\w+ as core::(clone|cmp)",
    "Deserialize",
    "postcard::de",
  ),
};

/** The core runs a finite automaton. A rehearsal finds just what that takes. */
export const WORKER = {
  grading: anyOf("deltahat::(homework::(book|grading|inbox|matching|papers|reports|students)|service::products::(collect|paper))", "zip", "flate2", "zlib_rs", "serde_json"),
  course: engine("course::(?!station::(exercise_id|example_name))\\w+ generate"),
  exports: anyOf("deltahat::(export|service::products)", "qrcode"),
  readers: anyOf("deltahat::(formats::(jflap|text|decode|open|open_all|open_as_stored)|service::gallery)", "roxmltree", "encoding_rs"),
  exercises: engine("exercise homework lessons::hints analysis::(diagnosis|outputs|judge|probes|shrink)"),
  pumping: engine("lessons::games analysis::(proof|arithmetic|pumping|pumps|candidates)"),
  languages: engine("set_builder analysis::target"),
  comparing: engine("analysis lessons::compare context_free::(induction|parikh|transduce)"),
  parsers: engine("lessons::parsing::(?!classes|wording::method_)\\w+ context_free::parsing::(conflict|parse|rewrite) diagram::boxes"),
turing: engine("turing lessons::(turing|limits)"),
  grammars: engine("context_free unrestricted lessons::(context_free|parsing|hierarchy|unrestricted)"),
  links: engine("formats"),
  regexes: engine("regular::(regex|thompson|gnfa|kleene) base::(printed|doubt) lessons::reading screen::definition lessons::regular::(regexes|ripping|kleene)"),
  constructions: engine("lessons::(catalogue|reveal|naming|operand) lessons::regular::(?!runs|set_step)\\w+ regular::(?!nfa|facts|subset|path|dfa)\\w+"),
  common: engine("diagram::(layout|anneal|route|obstacles)"),
};
