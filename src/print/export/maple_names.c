#include "print/export/maple_names.h"

#include "print/export/notation.h"

static const char *const taken[] = {
    /* Keywords. */
    "and assuming break by catch description do done elif else end error export fi finally for "
    "from global if implies in intersect local minus mod module next not od option options or "
    "proc quit read return save stop subset then to try union until use uses while xor ",

    /* Constants, environment variables, and the special names of procedures. */
    "Catalan Digits FAIL I NULL Normalizer NumericEventHandlers O Order Pi Rounding Testzero "
    "UseHardwareFloats args constants false gamma infinity infolevel lasterror lastexception "
    "libname nargs printlevel procname thismodule thisproc true undefined ",

    /* Mathematical functions. */
    "AiryAi AiryAiZeros AiryBi AiryBiZeros AngerJ AppellF1 AppellF2 AppellF3 AppellF4 BellB "
    "BesselI BesselJ BesselJZeros BesselK BesselY BesselYZeros Beta ChebyshevT ChebyshevU Chi Ci "
    "CoulombF CylinderD CylinderU CylinderV Dirac Ei EllipticCE EllipticCK EllipticCPi EllipticE "
    "EllipticF EllipticK EllipticModulus EllipticNome EllipticPi FresnelC FresnelS Fresnelf "
    "Fresnelg GAMMA GaussAGM GegenbauerC HankelH1 HankelH2 Heaviside HermiteH HeunB HeunBPrime "
    "HeunC HeunCPrime HeunD HeunDPrime HeunG HeunGPrime HeunT HeunTPrime Im JacobiAM JacobiCD "
    "JacobiCN JacobiCS JacobiDC JacobiDN JacobiDS JacobiNC JacobiND JacobiNS JacobiP JacobiSC "
    "JacobiSD JacobiSN JacobiTheta1 JacobiTheta2 JacobiTheta3 JacobiTheta4 JacobiZeta KelvinBei "
    "KelvinBer KelvinHei KelvinHer KelvinKei KelvinKer KummerM KummerU LaguerreL LambertW "
    "LegendreP LegendreQ LerchPhi Li LommelS1 LommelS2 MathieuA MathieuB MathieuC MathieuCE "
    "MathieuS MathieuSE MeijerG Psi Re RiemannTheta Shi Si SphericalY Ssi Stirling1 Stirling2 "
    "StruveH StruveL WeberE WeierstrassP WeierstrassPPrime WeierstrassSigma WeierstrassZeta "
    "WhittakerM WhittakerW Wrightomega Zeta abs arccos arccosh arccot arccoth arccsc arccsch "
    "arcsec arcsech arcsin arcsinh arctan arctanh argument bernoulli binomial ceil conjugate cos "
    "cosh cot coth csc csch csgn dawson dilog doublefactorial erf erfc erfi euler exp factorial "
    "floor frac harmonic hypergeom ilog ilog10 ilog2 ln lnGAMMA log log10 log2 max min "
    "multinomial piecewise pochhammer polar polylog root round sec sech signum sin sinh sqrt surd "
    "tan tanh trunc ",

    /* Commands, and their inert forms. */
    "AFactor AFactors ASSERT Array ArrayDims ArrayElems Berlekamp Cache Coeff Complex Content D "
    "DEBUG DESol DataFrame DataSeries Degree Describe Det Diff Divide ERROR Equate Eval Expand "
    "Explore Export Factor Factors Float Fraction Frobenius Gcd Gcdex HFloat Hermite Import Indep "
    "Int Intat Integer Interp Inverse Irreduc Issimilar Lcm Limit Matrix Norm Normal Nullspace "
    "Object Power Powmod Prem Primitive Primpart Product Quo RESol RETURN Randpoly Rank RealRange "
    "Record Rem Resultant RootOf Roots SFloat Smith Sqrfree Sum Trace Unit Vector WARNING about "
    "add addcoords additionally addressof algsubs alias allvalues anames andmap andseq appendto "
    "apply applyop applyrule array assemble assert assign assigned assume asympt attributes "
    "bernstein branches cat changecoords charfcn chrem coeff coeffs coeftayl collect combine "
    "compoly cond content convert copy coulditbe currentdir dchange debug define degree denom "
    "depends diff diffop disassemble discont discrim dismantle divide dsolve eliminate ellipsoid "
    "entries eulermac eval evala evalapply evalb evalc evalf evalhf evalindets evalm evaln evalr "
    "evalrC expand exports extrema factor factors fclose fdiff fdiscont feof fflush fnormal fopen "
    "forget fprintf freeze frem frontend fscanf fsolve galois gc gcd gcdex genpoly getenv has "
    "hasfun hasoption hastype help history icontent identify ifactor ifactors ifelse igcd igcdex "
    "ilcm implicitdiff indets index indices insert int intat interface interp intsolve invfunc "
    "invztrans iquo iratrecon irem iroot irreduc is iscont isolate isolve ispoly isprime isqrfree "
    "isqrt issqr ithprime kernelopts latex lcm lcoeff ldegree leadterm length lexorder lhs limit "
    "lowerbound lprint macro map map2 match matrix maximize maxnorm member membertype minimize "
    "modp modp1 modp2 modpol mods msolve mtaylor mul nextprime nops norm normal nprintf numboccur "
    "numelems numer odetest op order ormap orseq overload parse patmatch pdetest pdsolve plot "
    "plot3d plotsetup poisson powmod prem prevprime primpart print printf product proot protect "
    "psqrt quo radfield radnormal radsimp rand randomize randpoly rank rationalize ratrecon "
    "readdata readlib readline realroot reduce rem remove residue restart resultant rhs roots "
    "rsolve rtable scanf searchtext select selectfun selectremove seq series setattribute shake "
    "showtime sign simplify singular sinterp smartplot solve sort sparse spline split splits "
    "sprem sprintf sqrfree sscanf ssystem sturm sturmseq subs subsindets subsop substring sum "
    "symmdiff system table taylor tcoeff testeq thaw time timelimit trace traperror trigsubs type "
    "typematch unames unapply unassign unprotect unwith upperbound userinfo value vector verify "
    "version whattype with writedata writeline writeto zip ztrans ",

    /* Types, and the word that the export itself uses. */
    "And Non Not Or algebraic algfun algnum anyfunc anything atomic boolean bytes complex "
    "complexcons constant cubic equation even finite float fraction function hfarray identical "
    "imaginary indexable indexed integer laurent linear list listlist literal logical monomial "
    "name negative negint nonnegative nonnegint nonposint nonpositive nonreal nothing numeric odd "
    "operator package point polynom posint positive prime procedure protected quadratic quartic "
    "radfun radical radnum range rational ratpoly real realcons relation scalar sequential set "
    "sfloat specfunc square string symbol symmetric tabular trig uneval zppoly ",

    /* Packages. */
    "Algebraic ArrayTools CodeGeneration CurveFitting DEtools DifferentialAlgebra "
    "DifferentialGeometry DifferentialThomas DynamicSystems Finance GraphTheory Grid Groebner "
    "GroupTheory LinearAlgebra ListTools Logic Magma NumberTheory Optimization PDEtools Physics "
    "PolynomialIdeals PolynomialTools RegularChains RootFinding Slode SolveTools Statistics "
    "StringTools Student Threads Tolerances Typesetting Units VectorCalculus algcurves codegen "
    "combinat diffalg difforms geom3d geometry gfun group inttrans liesymm linalg numapprox "
    "numtheory orthopoly padic plots plottools powseries process queue simplex stack stats "
    "student sumtools tensor ",
};

/* Most names are a letter, or a letter and an index, and need no search. */
bool maple_has_taken(const char *name, size_t length)
{
    if (length == 1)
        return export_is_among(name, length, "D I O ");
    if (name[1] < 'A' || name[1] == '_')
        return false;
    for (size_t i = 0; i < sizeof taken / sizeof *taken; i++)
        if (export_is_among(name, length, taken[i]))
            return true;
    return false;
}
