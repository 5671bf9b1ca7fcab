//! Pictures and files that keep the author's places.

use kleene_formats::{Format, Limits, Loaded, Writer};

use crate::support::{pick, read, seeded};

/// State 0 starts, and the last accepts.
fn drawn(places: &[[f64; 2]], transitions: &[(usize, &str, usize)]) -> Loaded {
    let mut file = String::from("<structure><type>fa</type>");
    for (id, [x, y]) in places.iter().enumerate() {
        file += &format!("<state id=\"{id}\"><x>{x}</x><y>{y}</y>");
        file += if id == 0 { "<initial/>" } else { "" };
        file += if id + 1 == places.len() { "<final/></state>" } else { "</state>" };
    }
    for (from, label, to) in transitions {
        file += &format!(
            "<transition><from>{from}</from><to>{to}</to><read>{label}</read></transition>"
        );
    }
    read(&(file + "</structure>"))
}

fn sketched(loaded: &Loaded) -> Writer<'_> {
    Writer::nfa(&loaded.nfa, &loaded.alphabet).sketch(loaded.sketch.as_ref().unwrap())
}

fn svg(writer: &Writer<'_>) -> String {
    writer.draw(&Limits::new()).unwrap().to_file()
}

/// The centre of each state that has a circle, from that of the first.
fn centres(svg: &str) -> Vec<[f64; 2]> {
    let value = |line: &str, key| line.split(key).nth(1)?.split('"').next()?.parse::<f64>().ok();
    let states = svg.lines().filter(|line| line.starts_with(r#"<g class="state" "#));
    let all =
        Vec::from_iter(states.map(|line| ["cx=\"", "cy=\""].map(|key| value(line, key).unwrap())));
    all.iter().map(|at| [at[0] - all[0][0], at[1] - all[0][1]]).collect()
}

const PLACES: [[f64; 2]; 3] = [[300.0, 50.0], [100.0, 250.0], [300.0, 450.0]];
const FROM_THE_FIRST: [[f64; 2]; 3] = [[0.0, 0.0], [-200.0, 200.0], [0.0, 400.0]];

#[test]
fn states_stay_where_they_were_put_and_a_word_is_one_arrow() {
    let loaded =
        drawn(&PLACES, &[(0, "digit", 1), (0, "x", 1), (1, "", 2), (2, "b", 2), (1, "a", 0)]);
    let svg = svg(&sketched(&loaded));
    assert_eq!(centres(&svg), FROM_THE_FIRST);
    assert!(svg.contains(">x,digit<"));
    assert_eq!(svg.matches("data-state").count(), loaded.nfa.state_count());
}

#[test]
fn a_dfa_of_the_same_states_keeps_their_places() {
    let loaded = drawn(&PLACES, &[(0, "a", 1), (1, "b", 2), (2, "a", 0)]);
    let dfa = kleene_dfa::powerset(&loaded.nfa).unwrap();
    let writer = Writer::dfa(&dfa, &loaded.alphabet).sketch(loaded.sketch.as_ref().unwrap());
    assert_eq!(centres(&svg(&writer)), FROM_THE_FIRST);
    assert!(
        writer.write(Format::Jflap, &Limits::new()).unwrap().contains("<x>100.0</x><y>250.0</y>")
    );
}

#[test]
fn a_sketch_that_does_not_fit_is_not_used() {
    let transitions = [(0, "a", 0), (0, "a", 1), (1, "b", 2)];
    for places in [[[0.0; 2]; 3], [[0.0, 0.0], [1e300, 0.0], [5.0, 900.0]]] {
        let loaded = drawn(&places, &transitions);
        assert_eq!(svg(&sketched(&loaded)), svg(&Writer::nfa(&loaded.nfa, &loaded.alphabet)));
    }
    let loaded = drawn(&PLACES, &transitions);
    let dfa = kleene_dfa::powerset(&loaded.nfa).unwrap();
    let plain = Writer::dfa(&dfa, &loaded.alphabet);
    assert_eq!(svg(&plain.clone().sketch(loaded.sketch.as_ref().unwrap())), svg(&plain));
}

#[test]
fn an_arrow_bends_round_a_state_in_its_way() {
    let loaded = drawn(&[[0.0, 0.0], [100.0, 0.0], [200.0, 0.0]], &[(0, "a", 2)]);
    let svg = svg(&sketched(&loaded));
    let path = svg.split("data-from").nth(1).unwrap().split('"').nth(7).unwrap();
    let numbers = path.split(['M', 'C', ' ']).filter_map(|number| number.parse::<f64>().ok());
    let [y0, y1, y2, y3] = Vec::from_iter(numbers.skip(1).step_by(2))[..] else { panic!("{path}") };
    let (middle, radius) = ((y0 + 3.0 * y1 + 3.0 * y2 + y3) / 8.0, 17.0);
    assert!(middle.abs() > radius, "{path}");
}

#[test]
fn an_automaton_in_several_pieces_is_drawn() {
    let lone = (3..9).map(|state| format!("{state} Infinity\n")).collect::<String>();
    let loaded = read(&format!(
        "0 1 a\n1 0 <eps>\n1 2 <eps>\n{lone}9 10 b\n10 11 c\n11 12 <eps>\n12 13 <eps>\n\
         13 14 <eps>\n13 16 <eps>\n14 15 d\n15 16 <eps>\n16\n"
    ));
    let all = centres(&svg(&Writer::nfa(&loaded.nfa, &loaded.alphabet)));
    assert!(all.len() == 17 && all.iter().flatten().all(|value| value.abs() < 2000.0), "{all:?}");
}

#[test]
fn any_small_graph_is_drawn_at_a_modest_size() {
    let mut random = seeded(5);
    for _ in 0..30 {
        let states = Vec::from_iter(0..pick(&mut random, &[4, 12, 20]));
        let mut file: String = states.iter().map(|state| format!("{state}\n")).collect();
        for _ in 0..pick(&mut random, &[3, 8, 16]) {
            file += &format!("{} {} a\n", pick(&mut random, &states), pick(&mut random, &states));
        }
        let loaded = read(&file);
        let all = centres(&svg(&Writer::nfa(&loaded.nfa, &loaded.alphabet)));
        assert!(all.iter().flatten().all(|value| value.abs() < 3000.0), "{file}");
    }
}
