// The paper's Figure 9: which shocks make the variance, in the long run and one and three years ahead.
// The lending rate wanders with the neutral rate and has no long-run variance, so its spread stands in.
stoch_simul(order = 1, irf = 0, conditional_variance_decomposition = [4 12], nofunctions) gap spread losses;
