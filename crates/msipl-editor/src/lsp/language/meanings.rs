//! The explanation of each word of the language. A test checks that none is missing.

use msipl_diagnostics::{Message, message};

use super::glossary::Device;

/// How a statement that starts with a keyword is written.
pub(super) fn shape(keyword: &str) -> &str {
    match keyword {
        "var" => "var TYPE name VALUE",
        "set" => "set name VALUE",
        "jump" => "jump name CONDITION",
        "label" => "label name",
        "invoke" => "invoke part.component.method(…) name",
        "if" => "if (condition) …",
        "while" => "while (condition) …",
        "do" => "do … while (condition);",
        "for" => "for (start; condition; step) …",
        "switch" => "switch (value) { case 1: … default: … }",
        "import" => "import \"file.msipl\";\nimport std.math;",
        _ => keyword,
    }
}

/// How a directive is written.
pub(super) fn directive_shape(name: &str) -> &str {
    match name {
        "connect" => "#! connect NAME COMPONENT key=value…",
        "budget" => "#! budget N",
        "stack" => "#! stack CELL first=N",
        "allow" => "#! allow LINT…",
        "allow-file" => "#! allow-file LINT…",
        _ => name,
    }
}

/// The meaning of a keyword.
pub(super) fn keyword(name: &str) -> Option<Message> {
    Some(match name {
        "var" => message!("doc-keyword-var"),
        "set" => message!("doc-keyword-set"),
        "jump" => message!("doc-keyword-jump"),
        "label" => message!("doc-keyword-label"),
        "stop" => message!("doc-keyword-stop"),
        "console" => message!("doc-keyword-console"),
        "memory" => message!("doc-keyword-memory"),
        "time" => message!("doc-keyword-time"),
        "prop" => message!("doc-keyword-prop"),
        "invoke" => message!("doc-keyword-invoke"),
        "if" => message!("doc-keyword-if"),
        "else" => message!("doc-keyword-else"),
        "while" => message!("doc-keyword-while"),
        "do" => message!("doc-keyword-do"),
        "for" => message!("doc-keyword-for"),
        "switch" => message!("doc-keyword-switch"),
        "case" => message!("doc-keyword-case"),
        "default" => message!("doc-keyword-default"),
        "break" => message!("doc-keyword-break"),
        "continue" => message!("doc-keyword-continue"),
        "return" => message!("doc-keyword-return"),
        "const" => message!("doc-keyword-const"),
        "int" => message!("doc-keyword-int"),
        "float" => message!("doc-keyword-float"),
        "bool" => message!("doc-keyword-bool"),
        "part" => message!("doc-keyword-part"),
        "task" => message!("doc-keyword-task"),
        "void" => message!("doc-keyword-void"),
        "import" => message!("doc-keyword-import"),
        "spawn" => message!("doc-keyword-spawn"),
        "await" => message!("doc-keyword-await"),
        "cancel" => message!("doc-keyword-cancel"),
        "yield" => message!("doc-keyword-yield"),
        "true" => message!("doc-keyword-true"),
        "false" => message!("doc-keyword-false"),
        "and" => message!("doc-keyword-and"),
        "or" => message!("doc-keyword-or"),
        "not" => message!("doc-keyword-not"),
        _ => return None,
    })
}

/// The meaning of a built-in function, or of `print`, `wait` or `char`: the entry `doc-function-NAME`.
pub(super) fn function(name: &str) -> Option<Message> {
    Message::find(format!("doc-function-{}", name.to_ascii_lowercase()))
}

/// The meaning of a call of a device, such as `console push`.
pub(super) fn call(device: Device, name: &str) -> Option<Message> {
    Some(match (device, name) {
        (Device::Console, "push") => message!("doc-console-push"),
        (Device::Console, "write") => message!("doc-console-write"),
        (Device::Console, "read") => message!("doc-console-read"),
        (Device::Console, "can_read") => message!("doc-console-can-read"),
        (Device::Console, "pop") => message!("doc-console-pop"),
        (Device::Console, "can_pop") => message!("doc-console-can-pop"),
        (Device::Console, "pop_int") => message!("doc-console-pop-int"),
        (Device::Console, "pop_float") => message!("doc-console-pop-float"),
        (Device::Console, "pop_char") => message!("doc-console-pop-char"),
        (Device::Console, "can_pop_int" | "can_pop_float") => {
            message!("doc-console-can-pop-number")
        }
        (Device::Console, "can_pop_char") => message!("doc-console-can-pop-char"),
        (Device::Console, "clear_in") => message!("doc-console-clear-in"),
        (Device::Console, "clear_out") => message!("doc-console-clear-out"),
        (Device::Console, "filter_in") => message!("doc-console-filter-in"),
        (Device::Console, "filter_out") => message!("doc-console-filter-out"),
        (Device::Time, "frames_since_launch") => message!("doc-time-frames-since-launch"),
        (Device::Time, "seconds_since_launch") => message!("doc-time-seconds-since-launch"),
        (Device::Time, "delta_time") => message!("doc-time-delta-time"),
        (Device::Time, "wait") => message!("doc-function-wait"),
        (Device::Memory, "set") => message!("doc-memory-set"),
        (Device::Memory, "get") => message!("doc-memory-get"),
        (Device::Memory, "get_type") => message!("doc-memory-get-type"),
        (Device::Memory, "clear") => message!("doc-memory-clear"),
        (Device::Prop, "get") => message!("doc-prop-get"),
        (Device::Prop, "set") => message!("doc-prop-set"),
        _ => return None,
    })
}

/// The meaning of a built-in component, or of one that worlds have.
pub(super) fn component(name: &str) -> Option<Message> {
    Some(match name {
        "part" => message!("doc-component-part"),
        "processor" => message!("doc-component-processor"),
        "memory" => message!("doc-component-memory"),
        "antenna" => message!("doc-component-antenna"),
        "engine" => message!("doc-component-engine"),
        "gyro" => message!("doc-component-gyro"),
        "tank" => message!("doc-component-tank"),
        "sensor" => message!("doc-component-sensor"),
        _ => return None,
    })
}

/// The meaning of a property or a method of those components, of an array or of a task.
pub(super) fn member(name: &str) -> Option<Message> {
    Some(match name {
        "id" => message!("doc-member-id"),
        "mass" => message!("doc-member-mass"),
        "health" => message!("doc-member-health"),
        "enabled" => message!("doc-member-enabled"),
        "budget" => message!("doc-member-budget"),
        "failed" => message!("doc-member-failed"),
        "restart" => message!("doc-member-restart"),
        "size" => message!("doc-member-size"),
        "free_count" => message!("doc-member-free-count"),
        "first_free" => message!("doc-member-first-free"),
        "throttle" => message!("doc-member-throttle"),
        "max_thrust" => message!("doc-member-max-thrust"),
        "fuel_rate" => message!("doc-member-fuel-rate"),
        "thrust" => message!("doc-member-thrust"),
        "turn" => message!("doc-member-turn"),
        "max_torque" => message!("doc-member-max-torque"),
        "amount" => message!("doc-member-amount"),
        "capacity" => message!("doc-member-capacity"),
        "x" => message!("doc-member-x"),
        "y" => message!("doc-member-y"),
        "vx" => message!("doc-member-vx"),
        "vy" => message!("doc-member-vy"),
        "angle" => message!("doc-member-angle"),
        "spin" => message!("doc-member-spin"),
        "altitude" => message!("doc-member-altitude"),
        "landed" => message!("doc-member-landed"),
        "distance_to" => message!("doc-member-distance-to"),
        "bearing_to" => message!("doc-member-bearing-to"),
        "length" => message!("doc-member-length"),
        "done" => message!("doc-member-done"),
        _ => return None,
    })
}

/// The meaning of a directive.
pub(super) fn directive(name: &str) -> Option<Message> {
    Some(match name {
        "connect" => message!("doc-directive-connect"),
        "budget" => message!("doc-directive-budget"),
        "stack" => message!("doc-directive-stack"),
        "allow" => message!("doc-directive-allow"),
        "allow-file" => message!("doc-directive-allow-file"),
        _ => return None,
    })
}
