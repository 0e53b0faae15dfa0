//! Bit operators on ints that the game's own do not take.

use msipl_ir::Code;
use msipl_ir::lints::{self, Selection};

use super::{OPTIMISED, compiled, game_text, run};

const EXPRESSIONS: &str = "a & ~1, a & 255, a & 0xF0F0F0, a & 0x7FFFFFFFFFFFFFFF, a | 4, a | -256, a ^ 1,
    a ^ 0x4000000000000001, ~a, a & b, a | b, a ^ b, a & (b & 0xFFFFF), a & ~(1 << k % 8), a >> 1, a >> 8,
    a >> 40, a >> 63, a >> k, a % 1000000 >> k, a << 1, a << 2, a << 3, a << 40, a << 63, a << k, 1 << k,
    (a & 0xFFFF) << 20, (a >> 8) & 255";

/// The text is built for any values. Those of a run are then written into it, so that the lint sees
/// each operand, and reports one that would crash the game or wrap there.
#[test]
fn every_int_gets_the_right_bits_and_no_operand_that_the_game_refuses() {
    let body = format!(
        "{{ int a = mem[0], b = mem[1], k = mem[2]; print({}); }}",
        EXPRESSIONS.replace(',', ", \" \",")
    );
    let text = game_text(&body, OPTIMISED);
    let values = [
        0,
        1,
        -1,
        65535,
        65536,
        -65537,
        (1 << 53) + 1,
        1 << 62,
        -(1 << 62) - 1,
        0x1234_5678_9ABC_DEF1,
        i64::MAX,
        i64::MIN,
    ];
    let spelled =
        |value: i64| if value < 0 { format!("0-{}-1", !value) } else { value.to_string() };
    for (row, a) in values.into_iter().enumerate() {
        for (column, k) in [0, 1, 2, 9, 10, 31, 62, 63].into_iter().enumerate() {
            let given = [a, values[(row + column) % values.len()], k];
            let mut source = body.clone();
            let mut text = text.clone();
            for (address, value) in given.into_iter().enumerate() {
                source = source.replace(&format!("mem[{address}]"), &spelled(value));
                let read = format!("memory mem.get({address}) ");
                let line = text.lines().find(|line| line.starts_with(&read)).unwrap();
                text =
                    text.replace(line, &format!("set {} {}", &line[read.len()..], spelled(value)));
            }
            assert_eq!(run(&text, true).messages, run(&source, true).messages, "{given:?}");
            let mut found = lints::lint(
                &compiled(&text),
                &Selection::new(&[Code::NotInGame], &[]).offering(msipl_game::NOT_IN_GAME),
            );
            found.retain(|found| found.code() == Code::NotInGame);
            assert!(found.is_empty(), "{given:?}: {found:?}");
        }
    }
}

#[test]
fn everyday_masks_stay_short() {
    for (written, spelled) in [
        ("n & 255", "(n%256+256)%256"),
        ("n & ~1", "n-(n%2+2)%2"),
        ("n | 4", "n+(4-((n%8+8)%8&4))"),
        ("n % 100 << 3", "n%100*8"),
        ("Clamp(n, 0, 9) & 5", "Min(Max(n,0),9)&5"),
    ] {
        let text = game_text(&format!("{{ int n = mem[0]; print({written}); }}"), OPTIMISED);
        assert!(text.contains(&format!("console push({spelled})\n")), "{text}");
    }
}
