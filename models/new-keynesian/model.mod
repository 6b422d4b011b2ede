// A small New Keynesian model of the United States.
//
// Three relations drive it: spending falls when the real interest rate rises, inflation rises when
// spending outruns supply, and the central bank sets its rate in answer to both. Four shocks move it.
// A period is a quarter; x(-1) is last quarter's x and x(+1) is what people expect for the next.

// What the model projects. The first three are also in the data.
var
  gdp_growth $\Delta y$ (long_name='Real GDP growth', units='% a year')
  inflation  $\pi$      (long_name='Inflation', units='% a year')
  rate       $i$        (long_name='Policy rate', units='% a year')
  gap        $x$        (long_name='Output gap', units='% of potential')
  demand     $d$        (long_name='Demand pressure', units='% a year')
  cost       $u$        (long_name='Cost pressure', units='% a year');

// The surprises, drawn afresh every quarter.
varexo
  eps_demand $\varepsilon^d$ (long_name='Demand shock', units='% a year')
  eps_cost   $\varepsilon^u$ (long_name='Cost shock', units='% a year')
  eps_policy $\varepsilon^i$ (long_name='Monetary policy shock', units='% a year')
  eps_supply $\varepsilon^s$ (long_name='Potential growth shock', units='% a year');

parameters
  g_bar      $\gamma$    (long_name='Long-run GDP growth', units='% a year')
  pi_bar     $\pi^*$     (long_name='Long-run inflation', units='% a year')
  r_bar      $r^*$       (long_name='Long-run real interest rate', units='% a year')
  beta       $\beta$     (long_name='Discount factor')
  sigma      $\sigma$    (long_name='Response of spending to the real rate')
  habit      $h$         (long_name='Inertia of spending')
  kappa      $\kappa$    (long_name='Response of inflation to the gap')
  phi_pi     $\phi_\pi$  (long_name='Policy response to inflation')
  phi_gap    $\phi_x$    (long_name='Policy response to the gap')
  rho_rate   $\rho_i$    (long_name='Inertia of the policy rate')
  rho_demand $\rho_d$    (long_name='Persistence of demand pressure')
  rho_cost   $\rho_u$    (long_name='Persistence of cost pressure');

// Round values to start from. `estimation` replaces those listed in `estimated_params`.
g_bar      = 2.6;
pi_bar     = 2.2;
r_bar      = 1.5;
beta       = 0.995;
sigma      = 0.2;
habit      = 0.5;
kappa      = 0.05;
phi_pi     = 1.5;
phi_gap    = 0.75;
rho_rate   = 0.8;
rho_demand = 0.9;
rho_cost   = 0.4;

// Rates are annual and the gap is a level, so a 4 appears wherever the two meet.
model(linear);
  // Spending follows its own past and future, less the real rate's excess over its long-run level.
  [name='Spending (IS curve)']
  gap = (habit*gap(-1) + gap(+1))/(1 + habit) - sigma*(rate - inflation(+1) - r_bar - demand)/4;

  // Firms reprice only now and then, so they price in the inflation they expect.
  [name='Prices (Phillips curve)']
  inflation - pi_bar = beta*(inflation(+1) - pi_bar) + kappa*gap + cost;

  // The central bank moves part of the way to the rate its rule asks for.
  [name='Policy (Taylor rule)']
  rate = rho_rate*rate(-1)
       + (1 - rho_rate)*(r_bar + pi_bar + phi_pi*(inflation - pi_bar) + phi_gap*gap) + eps_policy;

  // GDP grows with potential output, which is a random walk with drift, and with the gap.
  [name='GDP growth']
  gdp_growth = g_bar + eps_supply + 4*(gap - gap(-1));

  [name='Demand pressure']
  demand = rho_demand*demand(-1) + eps_demand;

  [name='Cost pressure']
  cost = rho_cost*cost(-1) + eps_cost;
end;

// Where the economy settles without shocks.
steady_state_model;
  gdp_growth = g_bar;
  inflation  = pi_bar;
  rate       = r_bar + pi_bar;
  gap = 0;  demand = 0;  cost = 0;
end;

shocks;
  var eps_demand; stderr 0.75;
  var eps_cost;   stderr 0.75;
  var eps_policy; stderr 0.5;
  var eps_supply; stderr 2;
end;

// The file holds levels as FRED publishes them; `series` turns them into the model's variables.
data(file = 'us.csv', first_obs = 1984Q1, last_obs = 2019Q4);
series;
  gdp_growth = 400*diff(log(GDPC1));
  inflation  = 400*diff(log(PCECTPI));
  rate       = FEDFUNDS;
end;

varobs gdp_growth inflation rate;

// What we believe before seeing the data: distribution, mean, standard deviation.
estimated_params;
  g_bar,             normal_pdf,    2.6,  0.25;
  pi_bar,            normal_pdf,    2.2,  0.25;
  r_bar,             normal_pdf,    1.5,  0.5;
  sigma,             gamma_pdf,     0.2,  0.075;
  habit,             beta_pdf,      0.5,  0.15;
  kappa,             gamma_pdf,     0.05, 0.02;
  phi_pi,            gamma_pdf,     1.5,  0.125;
  phi_gap,           gamma_pdf,     0.75, 0.25;
  rho_rate,          beta_pdf,      0.8,  0.1;
  rho_demand,        beta_pdf,      0.8,  0.1;
  rho_cost,          beta_pdf,      0.4,  0.15;
  stderr eps_demand, inv_gamma_pdf, 0.75, 0.5;
  stderr eps_cost,   inv_gamma_pdf, 0.75, 0.5;
  stderr eps_policy, inv_gamma_pdf, 0.5,  0.5;
  stderr eps_supply, inv_gamma_pdf, 2,    1;
end;

steady;   // the long run
check;    // is there exactly one stable solution?

estimation(mh_replic = 40000, mh_nblocks = 2);

// How the fitted economy answers each shock, over five years.
stoch_simul(order = 1, irf = 20) gdp_growth inflation rate gap;

// Ten years of futures from the end of the data, each path with its own draw of the parameters.
scenarios(paths = 10000, periods = 40, seed = 1, parameter_uncertainty) gdp_growth inflation rate gap;
