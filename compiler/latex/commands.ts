// The only commands that a declared TeX name may use. Both LaTeX with amsmath and amssymb, and KaTeX, know them all.
const words = (text: string) => new Set(text.trim().split(/\s+/));

export const GREEK = words(`
  alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa varkappa lambda mu nu xi pi varpi
  rho varrho sigma varsigma tau upsilon phi varphi chi psi omega
  Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega`);

/** Commands that stand alone. */
export const SYMBOLS = words(`
  ell imath jmath hbar aleph wp Re Im partial nabla infty prime star ast dagger ddagger circ bullet diamond
  top bot perp flat sharp natural emptyset triangle square cdot cdots ldots dots times pm mp sim to mid
  uparrow downarrow leftarrow rightarrow log ln exp max min rm bf it cal , ; : ! _ % & # { } |`);

/** Commands that take one argument of mathematics. */
export const DECORATIONS = words(`
  hat widehat tilde widetilde bar overline underline dot ddot check breve acute grave vec mathring sqrt
  mathrm mathit mathbf mathsf mathtt mathcal mathbb mathfrak mathscr boldsymbol`);

export const FRACTIONS = words('frac tfrac dfrac');

/** Commands that take one argument of text. */
export const TEXTS = words('text textrm textit textbf operatorname');
