//! Tests of formatting structured statements.

use msipl_diagnostics::Code;

use super::tests::{check, check_line, formatted};

#[track_caller]
fn keeps(text: &str) {
    check_line(text, text);
}

#[test]
fn operators_are_spaced() {
    check_line("x [ i ]+=- a*( b+1 )?f ( 1,2 ):! c ;", "x[i] += -a * (b + 1) ? f(1, 2) : !c;");
    check_line("const int [if]=1,xs [ ]={ 1,2, } ;", "const int [if] = 1, xs[] = {1, 2,};");
    check_line("for(int i=0;i<n;i ++,-- j);", "for (int i = 0; i < n; i++, --j);");
    check_line("for( ; ; ){ }", "for (;;) {}");
    check_line("import std . pid ;import\"a\";", "import std.pid;\nimport \"a\";");
}

#[test]
fn nothing_runs_together() {
    check_line("x=- -a- -b+ + +c;", "x = - -a - -b + + +c;");
    check_line("x=not(1 .e)/ /**/1e -3;", "x = not (1 .e) / /**/ 1e - 3;");
    check_line("time .wait(1);set ++;set[0]=1;", "time.wait(1);\nset++;\nset[0] = 1;");
}

#[test]
fn braces_stand_on_their_heads_line() {
    check_line(
        "void f ( int a [ ] )\n{\n\nif(a[0])\n{a();b();}\nelse\nif(b){\n}\n\nelse{\nc();\n\n}}",
        "void f(int a[]) {\n    if (a[0]) {\n        a();\n        b();\n    } else if (b) {} else {\n        c();\n    }\n}",
    );
    check_line("do\n{\nx++;}\nwhile(x)\n;", "do {\n    x++;\n} while (x);");
}

#[test]
fn cases_are_indented() {
    check_line(
        "switch(x){case 1 :case -2:a();break;\n// c\ndefault :{\nb();}}",
        "switch (x) {\n    case 1:\n    case -2:\n        a();\n        break;\n    // c\n    default: {\n        b();\n    }\n}",
    );
}

#[test]
fn a_short_body_stays_where_it_is() {
    keeps("float f(float x) { return x; }");
    keeps("if (a) x++; else y++;\nif (a) x++;\nelse if (b)\n    y++;\nelse { stop; }");
    keeps("do x++; while (x);");
    check_line("for(;;)if(a)b();else c();", "for (;;)\n    if (a) b(); else c();");
}

#[test]
fn classic_lines_are_indented_and_still_end() {
    check_line("{set x a + 1}", "{\n    set x a+1\n}");
    check_line("if(a)set x 1;else set x 2;b();", "if (a) set x 1\nelse set x 2\nb();");
    check_line("do set x 1;while(a);", "do set x 1\nwhile (a);");
    check_line("a();;stop ;;stop\n;", "a();\nstop;\nstop");
}

#[test]
fn long_statements_keep_their_breaks() {
    check_line(
        "{int xs[]=\n{\n1,f(2,\n3)\n,4\n};x=a\n&&b\n;}",
        "{\n    int xs[] = {\n        1, f(2,\n            3), 4\n    };\n    x = a\n        && b;\n}",
    );
}

#[test]
fn comments_stay_wherever_they_stand() {
    keeps("/// Doc.\nvoid f(/* none */) { /* nothing */ }");
    keeps("if (a) { // why\n    #! allow dead-store\n    x = 1;\n    // last\n} // not a\nelse {}");
    keeps("if (a) {\n    b();\n} /* c */ else // d\n{\n    // e\n}");
    keeps("int xs[] = { // first\n    1, // one\n\n    // two\n    2\n    // end\n};");
    check(
        "while//a\n(x//b\n)//c\ny//d\n++;",
        "while //a\n    (x //b\n    ) //c\n    y //d\n        ++;\n",
    );
}

#[test]
fn indentation_does_not_push_a_script_past_the_size_limit() {
    let text = format!("{}{}{}", "{".repeat(99), "{}".repeat(50_000), "}".repeat(99));
    assert_eq!(formatted(&text), Err(vec![Code::Limit]));
}

#[test]
fn tasks_and_members() {
    check_line("task < int >t=spawn  f( 1 ),ts [2];", "task<int> t = spawn f(1), ts[2];");
    check_line("task<int>f(task <part>t){cancel  t;}", "task<int> f(task<part> t) { cancel t; }");
    check_line("x=- await  t+a . b . c;", "x = -await t + a.b.c;");
    check_line("prop get( a . b . c )  n", "prop get(a.b.c) n");
    check_line("invoke a . b . c( 1,2 )", "invoke a.b.c(1, 2)");
}

#[test]
fn only_a_comma_that_looks_decimal_in_what_is_printed_stays_tight() {
    check_line("print(x,-1,5*k,6 ,7,Max(1,5));", "print(x, -1,5 * k, 6, 7, Max(1, 5));");
    check_line("int xs[] = {1,5};", "int xs[] = {1, 5};");
}
