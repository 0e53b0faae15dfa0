//! The macros that turn the table in `operators.rs` into enums, types and a list of functions.

/// An operator's body as a `Result`.
macro_rules! outcome {
    (total $body:expr) => {
        Ok($body)
    };
    (partial $body:expr) => {
        $body
    };
}

/// Defines [`Unary`](super::Unary) or [`Binary`](super::Binary), and a type for each of its variants.
macro_rules! operator_enum {
    (
        #[doc = $doc:literal]
        $table:ident, $operator:ident, $visitor:ident, ($($value:ident),*);
        $($name:ident $spelling:literal ($($arg:ident: $role:ident = $ty:ty),*) -> $output:ty, $kind:ident $speed:ident $body:expr;)*
    ) => {
        #[doc = $doc]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $table {
            $(
                #[doc = concat!(
                    "`", $spelling, "` takes `", stringify!($($arg: $ty),*), "` and gives `",
                    stringify!($output), "`, as `", stringify!($body), "`."
                )]
                $name,
            )*
        }

        $(
            #[doc = concat!("[`", stringify!($table), "::", stringify!($name), "`] as a type.")]
            pub struct $name;

            impl $operator for $name {
                $(type $role = $ty;)*
                type Output = $output;

                #[inline]
                fn apply($($arg: $ty),*) -> Result<$output, Fault> {
                    outcome!($kind $body)
                }
            }
        )*

        impl $table {
            /// Every operator.
            pub const ALL: &[Self] = &[$(Self::$name,)*];

            /// Its symbol or function name, which operators on other types may share.
            pub fn spelling(self) -> &'static str {
                match self {
                    $(Self::$name => $spelling,)*
                }
            }

            /// The types of its operands.
            #[inline]
            pub fn operands(self) -> &'static [Type] {
                match self {
                    $(Self::$name => &[$(<$ty>::TYPE),*],)*
                }
            }

            /// The type of its result.
            #[inline]
            pub fn result(self) -> Type {
                match self {
                    $(Self::$name => <$output>::TYPE,)*
                }
            }

            /// Whether some operands give a [`Fault`].
            pub fn can_fail(self) -> bool {
                match self {
                    $(Self::$name => stringify!($kind) == "partial",)*
                }
            }

            /// Its cost class.
            pub fn speed(self) -> Speed {
                match self {
                    $(Self::$name => Speed::$speed,)*
                }
            }

            /// Runs the operator. The operands must have the types that [`Self::operands`] gives.
            #[inline]
            pub fn apply(self, $($value: Value),*) -> Result<Value, Fault> {
                let bits = [$($value.to_bits()),*];
                match self {
                    $(Self::$name => {
                        let [$($arg),*] = bits;
                        let output = $name::apply($(<$ty as Scalar>::from_bits($arg)),*)?;
                        Ok(Value::from_bits(<$output>::TYPE, Scalar::to_bits(output)))
                    })*
                }
            }

            /// Calls the visitor with the type that stands for this operator.
            pub fn visit<V: $visitor>(self, visitor: V) -> V::Output {
                match self {
                    $(Self::$name => visitor.visit::<$name>(),)*
                }
            }
        }
    };
}

/// Reads the table of operators, and defines both enums and the list of built-in functions.
macro_rules! operators {
    (
        unary { $($unary:tt)* }
        binary { $($binary:tt)* }
        functions {
            $(
                // Each line matches one of these two.
                fn
                $(unary $name1:ident $spelling1:literal ($x:ident: $ty:ty)
                    -> $output1:ty, $kind1:ident $speed1:ident $body1:expr;)?
                $(binary $name2:ident $spelling2:literal ($a:ident: $left:ty, $b:ident: $right:ty)
                    -> $output2:ty, $kind2:ident $speed2:ident $body2:expr;)?
            )*
        }
    ) => {
        unary_enum! {
            $($unary)*
            $($($name1 $spelling1 ($x: $ty) -> $output1, $kind1 $speed1 $body1;)?)*
        }

        binary_enum! {
            $($binary)*
            $($($name2 $spelling2 ($a: $left, $b: $right) -> $output2, $kind2 $speed2 $body2;)?)*
        }

        /// The operators that are built-in functions of MSIPL, in the order of the table.
        pub const FUNCTIONS: &[NumericFunction] = &[$(
            $(NumericFunction {
                usage: concat!($spelling1, "(", stringify!($x), ")"),
                operator: Operator::Unary(Unary::$name1),
            })?
            $(NumericFunction {
                usage: concat!($spelling2, "(", stringify!($a), ", ", stringify!($b), ")"),
                operator: Operator::Binary(Binary::$name2),
            })?
        ),*];
    };
}

/// Gives each operand the name of its associated type in `UnaryOperator`.
macro_rules! unary_enum {
    ($($name:ident $spelling:literal ($x:ident: $ty:ty) -> $output:ty, $kind:ident $speed:ident $body:expr;)*) => {
        operator_enum! {
            /// An operator with one operand.
            Unary, UnaryOperator, UnaryVisitor, (operand);
            $($name $spelling ($x: Operand = $ty) -> $output, $kind $speed $body;)*
        }
    };
}

/// Gives each operand the name of its associated type in `BinaryOperator`.
macro_rules! binary_enum {
    ($($name:ident $spelling:literal ($a:ident: $left:ty, $b:ident: $right:ty) -> $output:ty, $kind:ident $speed:ident $body:expr;)*) => {
        operator_enum! {
            /// An operator with two operands, which are both evaluated.
            Binary, BinaryOperator, BinaryVisitor, (left, right);
            $($name $spelling ($a: Left = $left, $b: Right = $right) -> $output, $kind $speed $body;)*
        }
    };
}
