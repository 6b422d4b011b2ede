// The paper's Figure 6: an activity shock of one point, with the banks and then without them.
// The difference between the two responses is the financial accelerator.
shocks;
  var eps_demand; stderr 1;
end;

stoch_simul(order = 1, irf = 20, irf_shocks = (eps_demand), nomoments, nofunctions) gap rate;

// The spread is the banks' only way into the rest of the economy.
alpha_spread = 0;
stoch_simul(order = 1, irf = 20, irf_shocks = (eps_demand), nomoments, nofunctions) gap rate;
