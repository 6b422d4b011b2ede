// A medium-sized open-economy model of the United States.
//
// The equations are those of Shang (2020), Appendix A, in the line of Adolfson, Laseen, Linde and
// Villani (2007). Labels such as L.6 and S.9 are the paper's; README.md lists where we depart from it.
// Households consume, invest and set wages. Producers, importers and exporters each reset prices only
// now and then. A central bank follows a rule, and the rest of the world goes its own way.

// What the model projects, in the units of the data.
var
  gdp_growth           $\Delta Y$ (long_name='Real GDP growth', units='% a year')
  consumption_growth   $\Delta C$ (long_name='Real consumption growth', units='% a year')
  investment_growth    $\Delta I$ (long_name='Real fixed investment growth', units='% a year')
  export_growth        $\Delta X$ (long_name='Real export growth', units='% a year')
  import_growth        $\Delta M$ (long_name='Real import growth', units='% a year')
  employment_growth    $\Delta E$ (long_name='Employment growth', units='% a year')
  wage_growth          $\Delta W$ (long_name='Nominal wage growth', units='% a year')
  inflation            $\Pi^c$    (long_name='CPI inflation', units='% a year')
  gdp_inflation        $\Pi^d$    (long_name='GDP price inflation', units='% a year')
  investment_inflation $\Pi^i$    (long_name='Investment price inflation', units='% a year')
  rate                 $R$        (long_name='Policy rate', units='% a year')
  depreciation         $\Delta S$ (long_name='Depreciation of the dollar', units='% a year');

// The economy behind them: quarterly, and all as distances from the balanced growth path.
var
  // Quantities
  y           $\hat y$           (long_name='Output', units='% off trend')
  c           $\hat c$           (long_name='Consumption', units='% off trend')
  invest      $\hat\imath$       (long_name='Investment', units='% off trend')
  exports     $\hat x$           (long_name='Exports', units='% off trend')
  imports     $\hat m$           (long_name='Imports', units='% off trend')
  c_imported  $\hat c^m$         (long_name='Imported consumption', units='% off trend')
  i_imported  $\hat\imath^m$     (long_name='Imported investment', units='% off trend')
  capital     $\hat k$           (long_name='Capital at the end of the quarter', units='% off trend')
  k_used      $\hat k^s$         (long_name='Capital services', units='% off trend')
  utilisation $\hat u$           (long_name='Capital utilisation', units='% off trend')
  hours       $\hat H$           (long_name='Hours worked', units='% off trend')
  jobs        $\hat E$           (long_name='Employment', units='% off trend')
  cash        $\hat q$           (long_name='Real cash balances', units='% off trend')
  nfa         $\hat a$           (long_name='Net foreign assets', units='hundredths of a unit of output')
  // Real prices
  wage        $\hat w$           (long_name='Real wage', units='% off trend')
  rent        $\hat r^k$         (long_name='Rental rate of capital', units='% off trend')
  tobin_q     $\hat P^k$         (long_name='Price of installed capital', units='% off trend')
  mu_wealth   $\hat\psi$         (long_name='Marginal utility of wealth', units='% off trend')
  cost_d      $\widehat{mc}^d$   (long_name='Real marginal cost of producers', units='% off trend')
  cost_x      $\widehat{mc}^x$   (long_name='Real marginal cost of exporters', units='% off trend')
  p_mc        $\hat\gamma^{mc}$  (long_name='Imported consumption over domestic prices', units='% off trend')
  p_mi        $\hat\gamma^{mi}$  (long_name='Imported investment over domestic prices', units='% off trend')
  p_x         $\hat\gamma^x$     (long_name='Export over foreign prices', units='% off trend')
  p_foreign   $\hat\gamma^*$     (long_name='Foreign prices in dollars over domestic prices', units='% off trend')
  real_fx     $\hat e$           (long_name='Real exchange rate, up is a weaker dollar', units='% off trend')
  // Inflation and interest
  pi_d        $\hat\pi^d$        (long_name='Domestic goods inflation', units='% a quarter')
  pi_mc       $\hat\pi^{mc}$     (long_name='Imported consumption inflation', units='% a quarter')
  pi_mi       $\hat\pi^{mi}$     (long_name='Imported investment inflation', units='% a quarter')
  pi_x        $\hat\pi^x$        (long_name='Export inflation in foreign currency', units='% a quarter')
  pi_c        $\hat\pi^c$        (long_name='Consumer price inflation', units='% a quarter')
  r           $\hat R$           (long_name='Interest rate', units='% a quarter')
  ds          $\Delta\hat S$     (long_name='Nominal depreciation', units='% a quarter')
  // The rest of the world
  y_f         $\hat y^*$         (long_name='Foreign output', units='% off trend')
  pi_f        $\hat\pi^*$        (long_name='Foreign inflation', units='% a quarter')
  r_f         $\hat R^*$         (long_name='Foreign interest rate', units='% a quarter')
  // Driving forces
  tech_growth $\hat\mu^z$        (long_name='Growth of permanent technology', units='% a quarter')
  tech        $\hat\epsilon$     (long_name='Transitory technology', units='% off trend')
  tech_invest $\hat\xi^i$        (long_name='Investment technology', units='% off trend')
  tech_f      $\hat z^*$         (long_name='Foreign over domestic technology', units='% off trend')
  taste       $\hat\xi^c$        (long_name='Taste for consumption', units='% off trend')
  leisure     $\hat\xi^H$        (long_name='Distaste for work', units='% off trend')
  premium     $\hat\phi$         (long_name='Currency risk premium', units='% a quarter')
  markup_d    $\hat\lambda^d$    (long_name='Markup on domestic goods', units='% off trend')
  markup_mc   $\hat\lambda^{mc}$ (long_name='Markup on imported consumption', units='% off trend')
  markup_mi   $\hat\lambda^{mi}$ (long_name='Markup on imported investment', units='% off trend')
  markup_x    $\hat\lambda^x$    (long_name='Markup on exports', units='% off trend')
  gov         $\hat g$           (long_name='Government spending', units='% off trend')
  tax_k       $\hat\iota^k$      (long_name='Capital tax rate', units='% of its usual level')
  tax_y       $\hat\iota^y$      (long_name='Income tax rate', units='% of its usual level')
  pi_goal     $\hat{\bar\pi}$    (long_name='Inflation target', units='% a quarter')
  saving_f    $\hat\xi^{y*}$     (long_name='Foreign wish to save', units='% a quarter')
  cost_f      $\hat\xi^{\pi*}$   (long_name='Foreign cost pressure', units='% a quarter');

varexo
  eps_growth   $\varepsilon^z$         (long_name='Permanent technology shock', units='%')
  eps_tech     $\varepsilon^\epsilon$  (long_name='Transitory technology shock', units='%')
  eps_invest   $\varepsilon^i$         (long_name='Investment shock', units='% of investment')
  eps_tech_f   $\varepsilon^{z*}$      (long_name='Foreign technology shock', units='%')
  eps_taste    $\varepsilon^c$         (long_name='Consumption shock', units='%')
  eps_wage     $\varepsilon^H$         (long_name='Labour supply shock', units='% of the wage')
  eps_premium  $\varepsilon^\phi$      (long_name='Currency risk premium shock', units='% a quarter')
  eps_price_d  $\varepsilon^d$         (long_name='Domestic markup shock', units='% a quarter')
  eps_price_mc $\varepsilon^{mc}$      (long_name='Imported consumption markup shock', units='% a quarter')
  eps_price_mi $\varepsilon^{mi}$      (long_name='Imported investment markup shock', units='% a quarter')
  eps_price_x  $\varepsilon^x$         (long_name='Export markup shock', units='% a quarter')
  eps_gov      $\varepsilon^g$         (long_name='Government spending shock', units='%')
  eps_policy   $\varepsilon^R$         (long_name='Monetary policy shock', units='% a quarter')
  eps_saving_f $\varepsilon^{y*}$      (long_name='Foreign saving shock', units='% a quarter')
  eps_cost_f   $\varepsilon^{\pi*}$    (long_name='Foreign cost shock', units='% a quarter')
  eps_policy_f $\varepsilon^{R*}$      (long_name='Foreign monetary policy shock', units='% a quarter')
  eps_tax_k    $\varepsilon^k$         (long_name='Capital tax shock', units='% of the tax rate')
  eps_tax_y    $\varepsilon^y$         (long_name='Income tax shock', units='% of the tax rate')
  eps_goal     $\varepsilon^{\bar\pi}$ (long_name='Inflation target shock', units='% a quarter');

parameters
  // Households and firms
  beta               $\beta$               (long_name='Discount factor')
  habit              $b$                   (long_name='Habit in consumption')
  sigma_l            $\sigma_L$            (long_name='Inverse Frisch elasticity')
  work_weight        $A_L$                 (long_name='Weight of work in utility')
  sigma_q            $\sigma_q$            (long_name='Curvature of the utility of cash')
  alpha              $\alpha$              (long_name='Capital share')
  delta              $\delta$              (long_name='Depreciation rate of capital')
  phi_invest         $\phi_i$              (long_name='Cost of changing investment')
  sigma_u            $\sigma_a$            (long_name='Cost of changing utilisation')
  mu_z               $\mu^z$               (long_name='Gross growth of technology')
  mu_money           $\mu^b$               (long_name='Gross growth of money')
  // Price and wage setting
  lambda_w           $\lambda^w$           (long_name='Gross wage markup')
  lambda_d           $\lambda^d$           (long_name='Gross markup on domestic goods')
  lambda_mc          $\lambda^{mc}$        (long_name='Gross markup on imported consumption')
  lambda_mi          $\lambda^{mi}$        (long_name='Gross markup on imported investment')
  calvo_w            $\theta_w$            (long_name='Share of wages not reset in a quarter')
  calvo_d            $\theta_d$            (long_name='Share of domestic prices not reset')
  calvo_mc           $\theta_{mc}$         (long_name='Share of imported consumption prices not reset')
  calvo_mi           $\theta_{mi}$         (long_name='Share of imported investment prices not reset')
  calvo_x            $\theta_x$            (long_name='Share of export prices not reset')
  calvo_jobs         $\theta_e$            (long_name='Share of firms not adjusting employment')
  index_w            $\chi_w$              (long_name='Indexation of wages')
  index_d            $\chi_d$              (long_name='Indexation of domestic prices')
  index_mc           $\chi_{mc}$           (long_name='Indexation of imported consumption prices')
  index_mi           $\chi_{mi}$           (long_name='Indexation of imported investment prices')
  // Trade and the dollar
  open_c             $\vartheta_c$         (long_name='Weight of imports in consumption')
  open_i             $\vartheta_i$         (long_name='Weight of imports in investment')
  eta_c              $\eta_c$              (long_name='Substitution between domestic and imported consumption')
  eta_i              $\eta_i$              (long_name='Substitution between domestic and imported investment')
  eta_f              $\eta_f$              (long_name='Price elasticity of exports')
  phi_nfa            $\phi_a$              (long_name='Response of the risk premium to foreign assets')
  phi_fx             $\phi_s$              (long_name='Response of the risk premium to depreciation')
  // Government and the central bank
  gov_share          $g_y$                 (long_name='Government spending over output')
  iota_k             $\iota^k$             (long_name='Usual tax rate on capital')
  iota_c             $\iota^c$             (long_name='Tax rate on consumption')
  iota_y             $\iota^y$             (long_name='Usual tax rate on income')
  iota_w             $\iota^w$             (long_name='Tax rate on payrolls')
  rho_r              $\rho_R$              (long_name='Inertia of the policy rate')
  phi_pi             $\phi_\pi$            (long_name='Policy response to inflation')
  phi_dpi            $\phi_{\Delta\pi}$    (long_name='Policy response to the change in inflation')
  phi_y              $\phi_y$              (long_name='Policy response to output')
  phi_dy             $\phi_{\Delta y}$     (long_name='Policy response to the change in output')
  phi_real_fx        $\phi_x$              (long_name='Policy response to the real exchange rate')
  // The rest of the world
  sigma_f            $\sigma^*$            (long_name='Inverse response of foreign output to the real rate')
  kappa_f            $\chi^*$              (long_name='Response of foreign inflation to output')
  rho_r_f            $\rho_R^*$            (long_name='Inertia of the foreign rate')
  phi_pi_f           $\phi_\pi^*$          (long_name='Foreign policy response to inflation')
  phi_y_f            $\phi_y^*$            (long_name='Foreign policy response to output')
  // Persistence
  rho_growth         $\rho_z$              (long_name='Persistence of technology growth')
  rho_tech           $\rho_\epsilon$       (long_name='Persistence of transitory technology')
  rho_invest         $\rho_i$              (long_name='Persistence of investment technology')
  rho_tech_f         $\rho_{z*}$           (long_name='Persistence of foreign technology')
  rho_taste          $\rho_c$              (long_name='Persistence of the taste for consumption')
  rho_leisure        $\rho_H$              (long_name='Persistence of the distaste for work')
  rho_premium        $\rho_\phi$           (long_name='Persistence of the risk premium')
  rho_d              $\rho_d$              (long_name='Persistence of the domestic markup')
  rho_mc             $\rho_{mc}$           (long_name='Persistence of the imported consumption markup')
  rho_mi             $\rho_{mi}$           (long_name='Persistence of the imported investment markup')
  rho_x              $\rho_x$              (long_name='Persistence of the export markup')
  rho_gov            $\rho_g$              (long_name='Persistence of government spending')
  rho_tax            $\rho_\iota$          (long_name='Persistence of tax rates')
  rho_goal           $\rho_\pi$            (long_name='Persistence of the inflation target')
  rho_saving_f       $\rho_{y*}$           (long_name='Persistence of the foreign wish to save')
  rho_cost_f         $\rho_{\pi*}$         (long_name='Persistence of foreign cost pressure')
  // Long-run values of the outputs, % a year
  mean_gdp           $\overline{\Delta Y}$ (long_name='Long-run GDP growth')
  mean_consumption   $\overline{\Delta C}$ (long_name='Long-run consumption growth')
  mean_investment    $\overline{\Delta I}$ (long_name='Long-run investment growth')
  mean_export        $\overline{\Delta X}$ (long_name='Long-run export growth')
  mean_import        $\overline{\Delta M}$ (long_name='Long-run import growth')
  mean_employment    $\overline{\Delta E}$ (long_name='Long-run employment growth')
  mean_wage          $\overline{\Delta W}$ (long_name='Long-run wage growth')
  mean_inflation     $\overline{\Pi^c}$    (long_name='Long-run CPI inflation')
  mean_gdp_inflation $\overline{\Pi^d}$    (long_name='Long-run GDP price inflation')
  mean_inv_inflation $\overline{\Pi^i}$    (long_name='Long-run investment price inflation')
  mean_rate          $\overline{R}$        (long_name='Long-run policy rate')
  mean_depreciation  $\overline{\Delta S}$ (long_name='Long-run depreciation');

// Calibrated, from the paper's Table A.1.
beta      = 0.9975;  sigma_l   = 1;       work_weight = 7.5;     sigma_q   = 10.62;
alpha     = 0.23;    delta     = 0.013;   sigma_u     = 1e6;
mu_z      = 1.004;   mu_money  = 1.013;
lambda_w  = 1.05;    lambda_d  = 1.1;     lambda_mc   = 1.1;     lambda_mi = 1.1;
calvo_w   = 0.69;    index_w   = 0.5;
open_c    = 0.36;    open_i    = 0.48;
eta_c     = 1.5;     eta_i     = 1.5;     eta_f       = 1.25;
iota_k    = 0.3918;  iota_c    = 0.0651;  iota_y      = 0.1242;  iota_w    = 0.0765;
gov_share = 0.197;   rho_gov   = 0.815;   rho_tax     = 0;       rho_goal  = 0;
sigma_f   = 1.3;     kappa_f   = 0.2;

// We have no foreign data, so the foreign block is fixed: its persistence at the posterior means of
// Table A.2, and its policy rule, which the paper does not print, at Taylor's (1993) coefficients.
rho_r_f  = 0.96;  rho_saving_f = 0.84;  rho_cost_f = 0.86;
phi_pi_f = 1.5;   phi_y_f      = 0.5/4;

// The data cannot tell sticky prices from persistent markups, and a posterior over both has two peaks.
// We estimate the stickiness and let these three markups last one quarter.
rho_d = 0;  rho_mc = 0;  rho_mi = 0;

// Each output settles at its mean over the sample.
mean_gdp       = 2.54;  mean_consumption   = 2.79;  mean_investment    = 3.93;
mean_export    = 4.33;  mean_import        = 5.07;  mean_employment    = 1.20;
mean_inflation = 2.24;  mean_gdp_inflation = 1.90;  mean_inv_inflation = 1.00;
mean_wage      = 3.19;  mean_rate          = 2.62;  mean_depreciation  = -1.98;

// Estimated below. Until then they stand near their posterior means.
habit       = 0.81;   phi_invest  = 7.80;   phi_nfa     = 0.041;  phi_fx      = 0.35;
calvo_d     = 0.96;   calvo_mc    = 0.94;   calvo_mi    = 0.92;   calvo_x     = 0.43;
calvo_jobs  = 0.90;   index_d     = 0.65;   index_mc    = 0.28;   index_mi    = 0.46;
rho_r       = 0.84;   phi_pi      = 0.68;   phi_dpi     = 0.17;
phi_y       = 0.64;   phi_dy      = 0.20;   phi_real_fx = -0.057;
rho_growth  = 0.81;   rho_tech    = 0.93;   rho_invest  = 0.70;   rho_tech_f  = 0.70;
rho_taste   = 0.72;   rho_leisure = 0.38;   rho_premium = 0.66;   rho_x       = 0.92;

model(linear);
  // ---- The balanced growth path (S.1 to S.15), recomputed whenever a parameter moves

  // Gross interest rate, and what is left of it after tax.
  #r_ss  = (mu_money - beta*iota_k)/(beta*(1 - iota_k));
  #r_net = r_ss - iota_k*(r_ss - 1);

  // Prices of the consumption and investment baskets in domestic goods, and the share of each spent on imports.
  #pc_ss   = (1 - open_c + open_c*lambda_mc^(1 - eta_c))^(1/(1 - eta_c));
  #pinv_ss = (1 - open_i + open_i*lambda_mi^(1 - eta_i))^(1/(1 - eta_i));
  #share_c = open_c*(lambda_mc/pc_ss)^(1 - eta_c);
  #share_i = open_i*(lambda_mi/pinv_ss)^(1 - eta_i);

  // Domestic and imported goods in one basket.
  #home_c   = (1 - open_c)*pc_ss^eta_c;
  #home_i   = (1 - open_i)*pinv_ss^eta_i;
  #abroad_c = open_c*(pc_ss/lambda_mc)^eta_c;
  #abroad_i = open_i*(pinv_ss/lambda_mi)^eta_i;

  // Factor prices, then capital, output, investment and consumption for each hour worked.
  #survive = (1 - delta)/mu_z;
  #rent_ss = pinv_ss*(mu_z - beta*(1 - delta))/(beta*(1 - iota_k));
  #wage_ss = (1 - alpha)*(lambda_d*(rent_ss/alpha)^alpha)^(-1/(1 - alpha));
  #k_hour  = alpha/(1 - alpha)*mu_z*wage_ss/rent_ss;
  #y_hour  = (k_hour/mu_z)^alpha/lambda_d;
  #i_hour  = (1 - survive)*k_hour;
  #c_hour  = ((1 - gov_share)*y_hour - (home_i + abroad_i)*i_hour)/(home_c + abroad_c);

  // Trade is balanced, so exports equal imports. Hours set the scale of net foreign assets.
  #trade_hour = abroad_c*c_hour + abroad_i*i_hour;
  #take_home  = wage_ss*(1 - iota_y)/((1 + iota_w)*(1 + iota_c)*pc_ss);
  #hours_ss   = (take_home*(mu_z - beta*habit)/((mu_z - habit)*lambda_w*work_weight*c_hour))^(1/(1 + sigma_l));

  // ---- Slopes

  #slope_d    = (1 - calvo_d)*(1 - beta*calvo_d)/(calvo_d*(1 + beta*index_d));
  #slope_mc   = (1 - calvo_mc)*(1 - beta*calvo_mc)/(calvo_mc*(1 + beta*index_mc));
  #slope_mi   = (1 - calvo_mi)*(1 - beta*calvo_mi)/(calvo_mi*(1 + beta*index_mi));
  #slope_x    = (1 - calvo_x)*(1 - beta*calvo_x)/(calvo_x*(1 + beta));
  #slope_jobs = (1 - calvo_jobs)*(1 - beta*calvo_jobs)/(calvo_jobs*(1 + beta));
  #slope_i    = 1/(mu_z^2*phi_invest*(1 + beta));
  #stiff_w    = (lambda_w*(1 + sigma_l) - 1)/((1 - calvo_w)*(1 - beta*calvo_w));
  #scale_w    = stiff_w*(1 + beta*calvo_w^2) - lambda_w*sigma_l;
  #slope_w    = (lambda_w - 1)/scale_w;

  // ---- Producers

  [name='Production (L.2)']
  y = lambda_d*(tech + alpha*(k_used - tech_growth) + (1 - alpha)*hours);

  [name='Capital services (L.1)']
  k_used = capital(-1) + utilisation;

  [name='Demand for capital (L.3)']
  rent = wage + hours - k_used + tech_growth;

  [name='Marginal cost (L.4)']
  cost_d = alpha*rent + (1 - alpha)*wage - tech;

  // Prices that are not reset follow a mix of last quarter's inflation and the target.
  [name='Domestic prices (L.6)']
  pi_d = (beta*pi_d(+1) + index_d*pi_d(-1) + (1 - index_d)*(1 - beta*rho_goal)*pi_goal)/(1 + beta*index_d)
       + slope_d*(cost_d + markup_d);

  // Head counts follow hours slowly, as in Adolfson et al. (2007).
  [name='Employment']
  jobs = (beta*jobs(+1) + jobs(-1))/(1 + beta) + slope_jobs*(hours - jobs);

  // ---- Households

  [name='Consumption (L.11)']
  (mu_z^2 + beta*habit^2)*c = mu_z*habit*(c(-1) - tech_growth + beta*(c(+1) + tech_growth(+1)))
       + (mu_z - habit)*(mu_z*taste - beta*habit*taste(+1) - (mu_z - beta*habit)*(mu_wealth + share_c*p_mc));

  [name='Saving (L.16)']
  mu_wealth = mu_wealth(+1) - tech_growth(+1) - pi_d(+1)
            + ((1 - iota_k)*r_ss*r - iota_k*(r_ss - 1)*tax_k(+1))/r_net;

  [name='Cash (L.15)']
  sigma_q*cash = iota_k/(1 - iota_k)*tax_k - mu_wealth - r_ss/(r_ss - 1)*r(-1);

  [name='Wages (L.9)']
  wage = stiff_w*calvo_w/scale_w*(wage(-1) - (pi_d - pi_goal) + index_w*(pi_c(-1) - pi_goal) + beta*wage(+1)
           + beta*calvo_w*(pi_d(+1) - rho_goal*pi_goal - index_w*(pi_c - rho_goal*pi_goal)))
       + slope_w*(sigma_l*hours + leisure - mu_wealth + iota_y/(1 - iota_y)*tax_y);

  [name='Investment (L.12)']
  invest = (invest(-1) - tech_growth + beta*(invest(+1) + tech_growth(+1)))/(1 + beta)
         + slope_i*(tobin_q + tech_invest - share_i*p_mi);

  [name='Price of capital (L.13)']
  tobin_q = mu_wealth(+1) - mu_wealth - tech_growth(+1) + beta*survive*tobin_q(+1)
          + (1 - beta*survive)*(rent(+1) - iota_k/(1 - iota_k)*tax_k(+1));

  [name='Capital (L.10)']
  capital = survive*(capital(-1) - tech_growth) + (1 - survive)*(invest + tech_invest);

  [name='Utilisation (L.14)']
  utilisation = (rent - iota_k/(1 - iota_k)*tax_k)/sigma_u;

  // ---- Trade

  // Importers pay foreign prices and sell in dollars, so the exchange rate passes through slowly.
  [name='Imported consumption prices (L.7, L.26)']
  pi_mc = (beta*pi_mc(+1) + index_mc*pi_mc(-1) + (1 - index_mc)*(1 - beta*rho_goal)*pi_goal)/(1 + beta*index_mc)
        + slope_mc*(p_foreign - p_mc + markup_mc);

  [name='Imported investment prices (L.7, L.27)']
  pi_mi = (beta*pi_mi(+1) + index_mi*pi_mi(-1) + (1 - index_mi)*(1 - beta*rho_goal)*pi_goal)/(1 + beta*index_mi)
        + slope_mi*(p_foreign - p_mi + markup_mi);

  // Exporters pay domestic prices and sell in foreign currency.
  [name='Export prices (L.8)']
  pi_x = (beta*pi_x(+1) + pi_x(-1))/(1 + beta) + slope_x*(cost_x + markup_x);

  [name='Marginal cost of exporters (L.29)']
  cost_x = cost_x(-1) + pi_d - pi_x - ds;

  [name='Relative price of imported consumption (L.23)']
  p_mc = p_mc(-1) + pi_mc - pi_d;

  [name='Relative price of imported investment (L.24)']
  p_mi = p_mi(-1) + pi_mi - pi_d;

  [name='Relative price of exports (L.25)']
  p_x = p_x(-1) + pi_x - pi_f;

  [name='Relative price of foreign goods (L.28)']
  p_foreign = -cost_x - p_x;

  [name='Real exchange rate (L.30)']
  real_fx = p_foreign - share_c*p_mc;

  [name='Consumer prices (64)']
  pi_c = (1 - share_c)*pi_d + share_c*pi_mc;

  [name='Demand for imported consumption (34)']
  c_imported = c - eta_c*(1 - share_c)*p_mc;

  [name='Demand for imported investment (47)']
  i_imported = invest - eta_i*(1 - share_i)*p_mi;

  [name='Imports (88)']
  imports = (abroad_c*c_hour*c_imported + abroad_i*i_hour*i_imported)/trade_hour;

  [name='Exports (30)']
  exports = y_f + tech_f - eta_f*p_x;

  // Last quarter's assets earn interest; the trade balance, in domestic goods, adds to them.
  [name='Net foreign assets (L.20)']
  nfa = nfa(-1)/beta + hours_ss*trade_hour*(exports - cost_x - imports - p_foreign);

  [name='Interest parity (L.18)']
  r - r_f = (1 - phi_fx)*ds(+1) - phi_fx*ds - phi_nfa*nfa + premium;

  // ---- Policy and market clearing

  [name='Policy rule (63)']
  r = rho_r*r(-1) + eps_policy
    + (1 - rho_r)*(pi_goal + phi_pi*((pi_c(-1) + pi_c(-2) + pi_c(-3) + pi_c(-4))/4 - pi_goal)
      + phi_dpi*(pi_c - pi_c(-1)) + phi_y*y + phi_dy*(y - y(-1)) + phi_real_fx*real_fx(-1));

  [name='Demand for domestic goods (L.19)']
  y = gov_share*gov
    + (home_c*c_hour*(c + eta_c*share_c*p_mc) + home_i*i_hour*(invest + eta_i*share_i*p_mi)
      + trade_hour*exports + (1 - iota_k)*rent_ss*k_hour/mu_z*utilisation)/y_hour;

  // ---- The rest of the world

  [name='Foreign output (83)']
  y_f = y_f(+1) - (r_f - pi_f(+1) + saving_f)/sigma_f;

  [name='Foreign inflation (84)']
  pi_f = beta*pi_f(+1) + kappa_f*y_f + cost_f;

  [name='Foreign policy rule (85)']
  r_f = rho_r_f*r_f(-1) + (1 - rho_r_f)*(phi_pi_f*pi_f + phi_y_f*y_f) + eps_policy_f;

  // ---- Driving forces (62, 91)
  // A shock divided by a slope is measured by its direct effect on the price, wage or investment it
  // moves. Otherwise the data would tell only the product of its size and that slope.

  [name='Permanent technology']        tech_growth = rho_growth*tech_growth(-1) + eps_growth;
  [name='Transitory technology']       tech        = rho_tech*tech(-1) + eps_tech;
  [name='Investment technology']       tech_invest = rho_invest*tech_invest(-1) + eps_invest/slope_i;
  [name='Foreign technology']          tech_f      = rho_tech_f*tech_f(-1) + eps_tech_f;
  [name='Taste for consumption']       taste       = rho_taste*taste(-1) + eps_taste;
  [name='Distaste for work']           leisure     = rho_leisure*leisure(-1) + eps_wage/slope_w;
  [name='Risk premium']                premium     = rho_premium*premium(-1) + eps_premium;
  [name='Domestic markup']             markup_d    = rho_d*markup_d(-1) + eps_price_d/slope_d;
  [name='Imported consumption markup'] markup_mc   = rho_mc*markup_mc(-1) + eps_price_mc/slope_mc;
  [name='Imported investment markup']  markup_mi   = rho_mi*markup_mi(-1) + eps_price_mi/slope_mi;
  [name='Export markup']               markup_x    = rho_x*markup_x(-1) + eps_price_x/slope_x;
  [name='Government spending']         gov         = rho_gov*gov(-1) + eps_gov;
  [name='Capital tax']                 tax_k       = rho_tax*tax_k(-1) + eps_tax_k;
  [name='Income tax']                  tax_y       = rho_tax*tax_y(-1) + eps_tax_y;
  [name='Inflation target']            pi_goal     = rho_goal*pi_goal(-1) + eps_goal;
  [name='Foreign saving']              saving_f    = rho_saving_f*saving_f(-1) + eps_saving_f;
  [name='Foreign costs']               cost_f      = rho_cost_f*cost_f(-1) + eps_cost_f;

  // ---- From the model to the data: put the trend back and annualise

  [name='GDP growth (L.31)']
  gdp_growth = mean_gdp + 4*(y - y(-1) + tech_growth);

  // The accounts add up domestic and imported goods, which differs a little from the basket.
  [name='Consumption growth (L.32)']
  consumption_growth = mean_consumption
    + 4*(c - c(-1) + tech_growth + eta_c*(share_c - abroad_c/(home_c + abroad_c))*(pi_mc - pi_d));

  [name='Investment growth (L.33)']
  investment_growth = mean_investment
    + 4*(invest - invest(-1) + tech_growth + eta_i*(share_i - abroad_i/(home_i + abroad_i))*(pi_mi - pi_d));

  [name='Export growth (L.34)']
  export_growth = mean_export + 4*(exports - exports(-1) + tech_growth);

  [name='Import growth (L.35)']
  import_growth = mean_import + 4*(imports - imports(-1) + tech_growth);

  [name='Wage growth (L.37)']
  wage_growth = mean_wage + 4*(wage - wage(-1) + tech_growth + pi_d);

  [name='Employment growth (L.38)']
  employment_growth = mean_employment + 4*(jobs - jobs(-1));

  [name='CPI inflation (L.39)']
  inflation = mean_inflation + 4*pi_c;

  [name='GDP price inflation (L.40)']
  gdp_inflation = mean_gdp_inflation + 4*pi_d;

  [name='Investment price inflation (L.41)']
  investment_inflation = mean_inv_inflation + 4*((1 - share_i)*pi_d + share_i*pi_mi);

  [name='Depreciation (L.44)']
  depreciation = mean_depreciation + 4*ds;

  [name='Policy rate (L.45)']
  rate = mean_rate + 4*r;
end;

shocks;
  // Estimated below.
  var eps_growth;   stderr 0.30;
  var eps_tech;     stderr 1.98;
  var eps_invest;   stderr 0.19;
  var eps_tech_f;   stderr 0.32;
  var eps_taste;    stderr 1.39;
  var eps_wage;     stderr 0.33;
  var eps_premium;  stderr 0.70;
  var eps_price_d;  stderr 0.12;
  var eps_price_mc; stderr 0.93;
  var eps_price_mi; stderr 0.78;
  var eps_price_x;  stderr 0.97;
  var eps_gov;      stderr 2.59;
  var eps_policy;   stderr 0.065;

  // Assumed. The two tax shocks and the target shock stay at zero, for experiments.
  var eps_saving_f; stderr 0.1;
  var eps_cost_f;   stderr 0.03;
  var eps_policy_f; stderr 0.03;

  // Measurement errors, each a tenth of its series' variance. CPI inflation, the policy rate and the
  // dollar are taken as exact.
  var gdp_growth;           stderr 0.72;
  var consumption_growth;   stderr 0.59;
  var investment_growth;    stderr 2.32;
  var export_growth;        stderr 2.60;
  var import_growth;        stderr 2.53;
  var employment_growth;    stderr 0.53;
  var wage_growth;          stderr 1.12;
  var gdp_inflation;        stderr 0.26;
  var investment_inflation; stderr 0.71;
end;

data(file = 'us.csv', first_obs = 1992Q1, last_obs = 2019Q4);
series;
  gdp_growth           = 400*diff(log(GDPC1));
  consumption_growth   = 400*diff(log(PCECC96));
  investment_growth    = 400*diff(log(FPI*GPDIC1/GPDI));   // fixed investment at the prices of all investment
  export_growth        = 400*diff(log(EXPGSC1));
  import_growth        = 400*diff(log(IMPGSC1));
  employment_growth    = 400*diff(log(PAYEMS));
  wage_growth          = 400*diff(log(COMPNFB));
  inflation            = 400*diff(log(CPIAUCSL));
  gdp_inflation        = 400*diff(log(GDP/GDPC1));
  investment_inflation = 400*diff(log(GPDI/GPDIC1));
  rate                 = FEDFUNDS;
  depreciation         = -400*diff(log(TWEXBMTH));         // the index rises with the dollar
end;

varobs gdp_growth consumption_growth investment_growth export_growth import_growth employment_growth
       wage_growth inflation gdp_inflation investment_inflation rate depreciation;

// Priors from the paper's Table A.2: distribution, mean, standard deviation.
estimated_params;
  habit,       beta_pdf,      0.7,  0.1;
  phi_invest,  normal_pdf,    8,    1.5;
  calvo_d,     beta_pdf,      0.9,  0.05;
  calvo_mc,    beta_pdf,      0.9,  0.05;
  calvo_mi,    beta_pdf,      0.8,  0.05;
  calvo_x,     beta_pdf,      0.5,  0.05;
  calvo_jobs,  beta_pdf,      0.9,  0.05;
  index_d,     beta_pdf,      0.6,  0.1;
  index_mc,    beta_pdf,      0.6,  0.1;
  index_mi,    beta_pdf,      0.6,  0.1;
  phi_nfa,     inv_gamma_pdf, 0.04, 1;
  phi_fx,      inv_gamma_pdf, 0.6,  1;

  rho_r,       beta_pdf,      0.8,  0.05;
  phi_pi,      gamma_pdf,     1,    0.15;
  phi_dpi,     gamma_pdf,     0.1,  0.05;
  phi_y,       gamma_pdf,     0.5,  0.1;
  phi_dy,      gamma_pdf,     0.25, 0.1;
  phi_real_fx, normal_pdf,    0.01, 0.05;

  rho_growth,  beta_pdf,      0.7,  0.1;
  rho_tech,    beta_pdf,      0.7,  0.1;
  rho_invest,  beta_pdf,      0.7,  0.1;
  rho_tech_f,  beta_pdf,      0.7,  0.1;
  rho_taste,   beta_pdf,      0.7,  0.1;
  rho_leisure, beta_pdf,      0.7,  0.1;
  rho_premium, beta_pdf,      0.7,  0.1;
  rho_x,       beta_pdf,      0.7,  0.1;

  stderr eps_growth,   inv_gamma_pdf, 0.3, inf;
  stderr eps_tech,     inv_gamma_pdf, 0.3, inf;
  stderr eps_invest,   inv_gamma_pdf, 0.3, inf;
  stderr eps_tech_f,   inv_gamma_pdf, 0.3, inf;
  stderr eps_taste,    inv_gamma_pdf, 0.83, 0.4; // the paper's estimate; see the README
  stderr eps_wage,     inv_gamma_pdf, 0.3, inf;
  stderr eps_premium,  inv_gamma_pdf, 0.3, inf;
  stderr eps_price_d,  inv_gamma_pdf, 0.3, inf;
  stderr eps_price_mc, inv_gamma_pdf, 0.3, inf;
  stderr eps_price_mi, inv_gamma_pdf, 0.3, inf;
  stderr eps_price_x,  inv_gamma_pdf, 0.3, inf;
  stderr eps_gov,      inv_gamma_pdf, 0.3, inf;
  stderr eps_policy,   inv_gamma_pdf, 0.3, inf;
end;

steady;
check;

estimation(mh_replic = 200000, mh_nblocks = 2);

stoch_simul(order = 1, irf = 20) gdp_growth consumption_growth investment_growth employment_growth
  inflation rate depreciation;

scenarios(paths = 10000, periods = 40, seed = 1, parameter_uncertainty) gdp_growth consumption_growth
  investment_growth export_growth import_growth employment_growth wage_growth inflation rate depreciation;
