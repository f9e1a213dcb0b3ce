//! The functions that a formula can name, with the conventions of DLMF and mpmath.

use super::Expr;

macro_rules! functions {
    ($($variant:ident $name:literal $arity:literal,)*) => {
        /// Parameters come first and the argument last. `LegendreP` and `LegendreQ` take
        /// (ν, μ, x) and `Laguerre` (n, α, x), also where μ or α is 0 and is not written.
        /// `EllipticK` and `EllipticE` take the modulus.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Function {
            $($variant,)*
        }

        impl Function {
            pub const ALL: &[Function] = &[$(Self::$variant,)*];

            /// Its name in the plain syntax.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            pub fn arity(self) -> usize {
                match self {
                    $(Self::$variant => $arity,)*
                }
            }
        }
    };
}

functions! {
    Exp "exp" 1,
    Log "log" 1,
    Abs "abs" 1,
    Sin "sin" 1,
    Cos "cos" 1,
    Tan "tan" 1,
    Cot "cot" 1,
    Sec "sec" 1,
    Csc "csc" 1,
    Sinh "sinh" 1,
    Cosh "cosh" 1,
    Tanh "tanh" 1,
    Coth "coth" 1,
    Sech "sech" 1,
    Csch "csch" 1,
    Asin "asin" 1,
    Acos "acos" 1,
    Atan "atan" 1,
    Acot "acot" 1,
    Asec "asec" 1,
    Acsc "acsc" 1,
    Asinh "asinh" 1,
    Acosh "acosh" 1,
    Atanh "atanh" 1,
    Acoth "acoth" 1,
    Gamma "gamma" 1,
    Erf "erf" 1,
    Erfc "erfc" 1,
    Erfi "erfi" 1,
    Ei "ei" 1,
    Si "si" 1,
    Ci "ci" 1,
    Shi "shi" 1,
    Chi "chi" 1,
    StruveH "struveh" 2,
    StruveL "struvel" 2,
    LommelS1 "lommels1" 3,
    LommelS2 "lommels2" 3,
    BesselJ "besselj" 2,
    BesselY "bessely" 2,
    BesselI "besseli" 2,
    BesselK "besselk" 2,
    AiryAi "airyai" 1,
    AiryAiPrime "airyaiprime" 1,
    AiryBi "airybi" 1,
    AiryBiPrime "airybiprime" 1,
    ScorerGi "scorergi" 1,
    ScorerGiPrime "scorergiprime" 1,
    ScorerHi "scorerhi" 1,
    ScorerHiPrime "scorerhiprime" 1,
    LegendreP "legendrep" 3,
    LegendreQ "legendreq" 3,
    EllipticE "ellipe" 1,
    EllipticK "ellipk" 1,
    Hyp0F1 "hyp0f1" 2,
    Hyp1F1 "hyp1f1" 3,
    HyperU "hyperu" 3,
    Hyp2F1 "hyp2f1" 4,
    WhittakerM "whitm" 3,
    WhittakerW "whitw" 3,
    ParabolicD "pcfd" 2,
    ParabolicU "pcfu" 2,
    ParabolicV "pcfv" 2,
    Hermite "hermiteh" 2,
    Laguerre "laguerrel" 3,
    ChebyshevT "chebyshevt" 2,
    ChebyshevU "chebyshevu" 2,
    Gegenbauer "gegenbauerc" 3,
    Jacobi "jacobip" 4,
}

impl Function {
    /// Whether the second parameter is left out when it is 0.
    pub fn has_optional_order(self) -> bool {
        matches!(self, Self::LegendreP | Self::LegendreQ | Self::Laguerre)
    }

    /// Whether it is known by a second-order equation. These come last in the list.
    pub fn is_special(self) -> bool {
        self >= Self::StruveH
    }

    pub fn of<const N: usize>(self, args: [Expr; N]) -> Expr {
        debug_assert_eq!(N, self.arity());
        Expr::Call(self, args.into())
    }
}
