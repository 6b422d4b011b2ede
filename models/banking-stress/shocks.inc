// The paper's Figures 5, 7 and 8: an activity, a policy and a credit risk shock of one point each.
// The model is linear, so the paper's fall in activity is the first of these with its sign reversed.
shocks;
  var eps_demand; stderr 1;
  var eps_policy; stderr 1;
  var eps_risk;   stderr 1;
end;

stoch_simul(order = 1, irf = 20, irf_shocks = (eps_demand, eps_policy, eps_risk), nomoments, nofunctions)
  gap rate credit_gap losses lending_rate spread;
