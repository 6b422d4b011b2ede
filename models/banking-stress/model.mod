// A semi-structural model with a banking block, after Becerra, Carreño and Martínez (2021), on US data.
//
// A slump raises loan losses, losses raise the lending spread, and the spread deepens the slump.
// A period is a quarter. Rates are in % a year and gaps in % of trend. Numbers such as (1) are the paper's.

// What the model projects. The first ten are also in the data.
var
  gdp_growth    $\Delta y$  (long_name='Real GDP growth', units='% a year')
  gap           $\hat y$    (long_name='Output gap', units='% of potential')
  inflation     $\pi$       (long_name='Core inflation', units='% a year')
  rate          $i$         (long_name='Policy rate', units='% a year')
  lending_rate  $i^L$       (long_name='Lending rate', units='% a year')
  credit_growth $\Delta c$  (long_name='Real credit growth', units='% a year')
  losses        $\ell$      (long_name='Loan losses', units='% of loans a year')
  capital       $k$         (long_name='Bank capital ratio, from trend', units='% of assets')
  exchange      $q$         (long_name='Exchange rate gap (up is a weaker dollar)', units='% of trend')
  foreign_gap   $\hat y^*$  (long_name='Foreign demand gap', units='% of trend')
  spread        $s$         (long_name='Lending spread, from trend', units='% a year')
  credit_gap    $\hat c$    (long_name='Credit gap', units='% of trend')
  real_gap      $\hat r$    (long_name='Real interest rate gap', units='% a year')
  foreign_rate  $r^*$       (long_name='Foreign real rate and risk premium', units='% a year')

  potential_growth $g^y$        (long_name='Potential growth', units='% a year')
  credit_trend     $g^c$        (long_name='Trend credit growth', units='% a year')
  neutral          $\bar r$     (long_name='Neutral real rate', units='% a year')
  neutral_change   $g^r$        (long_name='Change in the neutral rate', units='% a year')
  margin           $\bar s$     (long_name='Trend lending margin', units='% a year')

  u_demand  $u^y$    (long_name='Demand pressure', units='% of potential')
  u_cost    $u^\pi$  (long_name='Cost pressure', units='% a year')
  u_policy  $u^i$    (long_name='Departure from the policy rule', units='% a year')
  u_lending $u^L$    (long_name='Loan pricing pressure', units='% a year')
  u_credit  $u^c$    (long_name='Credit demand pressure', units='% of trend')
  u_risk    $u^\ell$ (long_name='Credit risk pressure', units='% of loans a year');

// The surprises, drawn afresh every quarter.
varexo
  eps_demand       $\varepsilon^y$    (long_name='Activity shock', units='% of potential')
  eps_cost         $\varepsilon^\pi$  (long_name='Cost shock', units='% a year')
  eps_policy       $\varepsilon^i$    (long_name='Monetary policy shock', units='% a year')
  eps_exchange     $\varepsilon^q$    (long_name='Foreign rate and premium shock', units='% a year')
  eps_foreign      $\varepsilon^*$    (long_name='Foreign demand shock', units='% of trend')
  eps_lending      $\varepsilon^L$    (long_name='Lending rate shock', units='% a year')
  eps_credit       $\varepsilon^c$    (long_name='Credit shock', units='% of trend')
  eps_risk         $\varepsilon^\ell$ (long_name='Credit risk shock', units='% of loans a year')
  eps_capital      $\varepsilon^k$    (long_name='Bank capital shock', units='% of assets')
  eps_potential    $\xi^y$            (long_name='Potential growth shock', units='% a year')
  eps_credit_trend $\xi^c$            (long_name='Trend credit shock', units='% a year')
  eps_neutral      $\xi^r$            (long_name='Neutral rate shock', units='% a year')
  eps_margin       $\xi^s$            (long_name='Trend margin shock', units='% a year');

parameters
  g_bar      $\bar g^y$  (long_name='Long-run GDP growth, % a year')
  credit_bar $\bar g^c$  (long_name='Long-run real credit growth, % a year')
  pi_bar     $\bar\pi$   (long_name='Inflation target, % a year')
  loss_bar   $\bar\ell$  (long_name='Long-run loan losses, % of loans a year')

  alpha_lead     $\alpha_1$ (long_name='Weight of the expected gap in spending')
  alpha_rate     $\alpha_2$ (long_name='Response of spending to the real rate')
  alpha_exchange $\alpha_3$ (long_name='Response of spending to the exchange rate')
  alpha_foreign  $\alpha_4$ (long_name='Response of spending to foreign demand')
  alpha_spread   $\alpha_5$ (long_name='Response of spending to the spread')
  beta_lead      $\beta_1$  (long_name='Weight of expected inflation in prices')
  beta_gap       $\beta_2$  (long_name='Response of inflation to the gap')
  beta_exchange  $\beta_3$  (long_name='Response of inflation to depreciation')
  gamma_lead     $\gamma_1$ (long_name='Weight of the expected exchange rate')
  phi_rate       $\phi_i$   (long_name='Inertia of the policy rate')
  phi_pi         $\phi_\pi$ (long_name='Policy response to inflation')
  phi_gap        $\phi_y$   (long_name='Policy response to the gap')

  eta_rate     $\eta_1$      (long_name='Pass-through of the policy rate to loans')
  eta_loss     $\eta_2$      (long_name='Response of the lending rate to losses')
  eta_capital  $\eta_3$      (long_name='Response of the lending rate to capital')
  theta_lag    $\theta_1$    (long_name='Persistence of the credit gap')
  theta_gap    $\theta_2$    (long_name='Response of credit to the gap')
  theta_spread $\theta_3$    (long_name='Response of credit to the spread')
  loss_lag     $\vartheta_1$ (long_name='Persistence of losses')
  loss_gap     $\vartheta_2$ (long_name='Response of losses to the gap')
  loss_credit  $\vartheta_3$ (long_name='Response of losses to the credit gap')

  rho_capital      $\rho_k$     (long_name='Persistence of bank capital')
  rho_foreign      $\rho_*$     (long_name='Persistence of foreign demand')
  rho_exchange     $\rho_q$     (long_name='Persistence of the foreign rate and premium')
  rho_potential    $\rho_{gy}$  (long_name='Persistence of potential growth')
  rho_credit_trend $\rho_{gc}$  (long_name='Persistence of trend credit growth')
  rho_neutral      $\rho_{gr}$  (long_name='Persistence of changes in the neutral rate')
  rho_demand       $\rho_y$     (long_name='Persistence of demand pressure')
  rho_cost         $\rho_\pi$   (long_name='Persistence of cost pressure')
  rho_policy       $\rho_i$     (long_name='Persistence of departures from the rule')
  rho_lending      $\rho_L$     (long_name='Persistence of loan pricing pressure')
  rho_credit       $\rho_c$     (long_name='Persistence of credit demand pressure')
  rho_risk         $\rho_\ell$  (long_name='Persistence of credit risk pressure');

// Held fixed. The rest start from the means of their priors, below.
pi_bar           = 2;
rho_credit_trend = 0.8;
rho_neutral      = 0.3;

// A rate is divided by 4 wherever it moves a level within a quarter: in (1), (3) and (8).
model(linear);
  [name='Spending (1)']
  gap = alpha_lead*gap(+1) + (1 - alpha_lead)*gap(-1) - alpha_rate*real_gap/4
      + alpha_exchange*exchange + alpha_foreign*foreign_gap(+1) - alpha_spread*spread/4 + u_demand;

  [name='Prices (2)']
  inflation = beta_lead*inflation(+1) + (1 - beta_lead)*inflation(-1) + beta_gap*gap
            + beta_exchange*(exchange - exchange(-1)) + u_cost;

  [name='Interest parity (3)']
  exchange = gamma_lead*exchange(+1) + (1 - gamma_lead)*exchange(-1) - (real_gap - foreign_rate)/4;

  // The rule starts from the neutral nominal rate (5), and answers inflation over the coming year.
  [name='Policy (4)']
  rate = phi_rate*rate(-1) + u_policy + (1 - phi_rate)*(neutral + inflation(+1) + phi_gap*gap
       + phi_pi*((inflation(+1) + inflation(+2) + inflation(+3) + inflation(+4))/4 - pi_bar));

  [name='Real rate gap']
  real_gap = rate - inflation(+1) - neutral;

  // The banking block. Only the spread reaches the rest of the economy.
  [name='Spread (6)']
  spread = lending_rate - rate - margin;

  [name='Lending rate (7)']
  lending_rate = neutral + pi_bar + margin + eta_rate*(rate - neutral - pi_bar)
               + eta_loss*(losses - loss_bar) + eta_capital*capital + u_lending;

  [name='Credit (8)']
  credit_gap = theta_lag*credit_gap(-1) + theta_gap*gap(-1) - theta_spread*spread/4 + u_credit;

  [name='Credit risk (9)']
  losses - loss_bar = loss_lag*(losses(-1) - loss_bar) - loss_gap*gap + loss_credit*credit_gap(-1) + u_risk;

  [name='Bank capital (10)']
  capital = rho_capital*capital(-1) + eps_capital;

  [name='Foreign demand (11)']
  foreign_gap = rho_foreign*foreign_gap(-1) + eps_foreign;

  [name='Foreign rate and premium (12, 13)']
  foreign_rate = rho_exchange*foreign_rate(-1) + eps_exchange;

  // Trends. Output and credit return to long-run growth rates; the neutral rate and the margin wander.
  [name='GDP growth (16)']
  gdp_growth = potential_growth + 4*(gap - gap(-1));

  [name='Potential growth']
  potential_growth = rho_potential*potential_growth(-1) + (1 - rho_potential)*g_bar + eps_potential;

  [name='Credit growth (27)']
  credit_growth = credit_trend + 4*(credit_gap - credit_gap(-1));

  [name='Trend credit growth']
  credit_trend = rho_credit_trend*credit_trend(-1) + (1 - rho_credit_trend)*credit_bar + eps_credit_trend;

  [name='Neutral rate']
  neutral = neutral(-1) + neutral_change;

  [name='Change in the neutral rate']
  neutral_change = rho_neutral*neutral_change(-1) + eps_neutral;

  [name='Trend margin']
  margin = margin(-1) + eps_margin;

  // Shocks last (14).
  @#for x in ["demand", "cost", "policy", "lending", "credit", "risk"]
    [name='Persistence: @{x}']
    u_@{x} = rho_@{x}*u_@{x}(-1) + eps_@{x};
  @#endfor
end;

// Any neutral rate and margin make a steady state: the data, not these two numbers, decide where they stand.
steady_state_model;
  neutral = 1;
  margin  = 3.5;
  inflation    = pi_bar;
  rate         = neutral + pi_bar;
  lending_rate = rate + margin;
  losses       = loss_bar;
  gdp_growth    = g_bar;       potential_growth = g_bar;
  credit_growth = credit_bar;  credit_trend     = credit_bar;
  gap = 0;  real_gap = 0;  spread = 0;  credit_gap = 0;  capital = 0;  neutral_change = 0;
  exchange = 0;  foreign_gap = 0;  foreign_rate = 0;
  u_demand = 0;  u_cost = 0;  u_policy = 0;  u_lending = 0;  u_credit = 0;  u_risk = 0;
end;

// The file holds levels as FRED publishes them. README.md says which of these are proxies.
data(file = 'us.csv', first_obs = 1990Q1, last_obs = 2019Q4);
series;
  gdp_growth    = 400*diff(log(GDPC1));
  gap           = 100*log(GDPC1/GDPPOT);
  inflation     = 400*diff(log(JCXFE));
  rate          = FEDFUNDS;
  lending_rate  = FEDFUNDS + USNIM;
  credit_growth = 400*diff(log(BUSLOANS/JCXFE));
  losses        = USLSTL;
  exchange      = 100*(mean(log(TWEXMMTH)) - log(TWEXMMTH));

  // These two trend upwards, so each is measured from its mean over the previous two years.
  exports        = 100*log(EXPGSC1);
  exports_excess = exports - (exports(-1) + exports(-2) + exports(-3) + exports(-4)
                            + exports(-5) + exports(-6) + exports(-7) + exports(-8))/8;
  equity_excess  = EQTA - (EQTA(-1) + EQTA(-2) + EQTA(-3) + EQTA(-4)
                         + EQTA(-5) + EQTA(-6) + EQTA(-7) + EQTA(-8))/8;
  foreign_gap    = exports_excess - mean(exports_excess);
  capital        = equity_excess - mean(equity_excess);
end;

varobs gdp_growth gap inflation rate lending_rate credit_growth losses capital exchange foreign_gap;

// What we believe before seeing the data: distribution, mean, standard deviation.
estimated_params;
  g_bar,      normal_pdf, 2.4, 0.3;
  credit_bar, normal_pdf, 2.5, 1;
  loss_bar,   normal_pdf, 0.9, 0.2;

  // The paper's Table 1, but for a wider alpha_spread.
  alpha_lead,     beta_pdf,   0.5,  0.15;
  alpha_rate,     beta_pdf,   0.12, 0.05;
  alpha_exchange, beta_pdf,   0.07, 0.04;
  alpha_foreign,  beta_pdf,   0.18, 0.08;
  alpha_spread,   beta_pdf,   0.46, 0.15;
  beta_lead,      beta_pdf,   0.2,  0.1;
  beta_gap,       beta_pdf,   0.05, 0.02;
  beta_exchange,  beta_pdf,   0.06, 0.04;
  gamma_lead,     beta_pdf,   0.6,  0.15;
  phi_rate,       beta_pdf,   0.75, 0.1;
  phi_pi,         normal_pdf, 1.5,  0.25;
  phi_gap,        normal_pdf, 0.13, 0.03;

  // Ours, and wider: the paper's come from regressions on Chilean banks.
  eta_rate,     normal_pdf, 1,    0.25;
  eta_loss,     normal_pdf, 0.5,  0.25;
  eta_capital,  normal_pdf, 0.3,  0.25;
  theta_lag,    beta_pdf,   0.85, 0.1;
  theta_gap,    normal_pdf, 0.5,  0.25;
  theta_spread, normal_pdf, 0.35, 0.25;
  loss_lag,     beta_pdf,   0.75, 0.1;
  loss_gap,     normal_pdf, 0.1,  0.1;
  loss_credit,  normal_pdf, 0.01, 0.02;

  rho_capital,   beta_pdf, 0.7, 0.15;
  rho_foreign,   beta_pdf, 0.7, 0.15;
  rho_potential, beta_pdf, 0.9, 0.05;
  @#for x in ["exchange", "demand", "cost", "policy", "lending", "credit", "risk"]
    rho_@{x}, beta_pdf, 0.3, 0.15;
  @#endfor

  stderr eps_demand,       inv_gamma_pdf, 0.3,  0.3;
  stderr eps_cost,         inv_gamma_pdf, 0.5,  0.5;
  stderr eps_policy,       inv_gamma_pdf, 0.3,  0.3;
  stderr eps_exchange,     inv_gamma_pdf, 4,    4;
  stderr eps_foreign,      inv_gamma_pdf, 1.5,  1.5;
  stderr eps_lending,      inv_gamma_pdf, 0.1,  0.1;
  stderr eps_credit,       inv_gamma_pdf, 0.75, 0.75;
  stderr eps_risk,         inv_gamma_pdf, 0.2,  0.2;
  stderr eps_capital,      inv_gamma_pdf, 0.15, 0.15;
  stderr eps_potential,    inv_gamma_pdf, 0.1,  0.1;
  stderr eps_credit_trend, inv_gamma_pdf, 0.75, 0.25;
  stderr eps_neutral,      inv_gamma_pdf, 0.15, 0.05;
  stderr eps_margin,       inv_gamma_pdf, 0.05, 0.02;
end;

// The neutral rate and the margin have unit roots, so the filter starts knowing nothing of them.
estimation(diffuse_filter, mh_replic = 120000, mh_nblocks = 2);

// `-D exercise=NAME` runs NAME.inc on the fitted model in place of the projection.
@#ifdef exercise
  @#include exercise + ".inc"
@#else
  scenarios(paths = 10000, periods = 20, seed = 1)
    gdp_growth gap inflation rate lending_rate spread credit_growth losses;
@#endif
