% octave stk.m TRAIN TEST: STK's warm fit and prediction. It maximises the restricted likelihood.
pkg load stk
train = csvread(argv(){1});
test = csvread(argv(){2});
for count = [100, rows(train)]
  x = train(1:count, 1:end-1);
  y = train(1:count, end);
  tic;
  model = stk_model(@stk_materncov52_aniso, columns(x));
  model.param = stk_param_estim(model, x, y, zeros(columns(x) + 1, 1));
  if count > 100
    printf("fit %g\n", toc);
    fflush(stdout);
  end
  tic;
  prediction = stk_predict(model, x, y, test(:, 1:end-1));
  predict = toc;
end
printf("predict %g\nrmse %g\n", predict, sqrt(mean((prediction.mean - test(:, end)) .^ 2)));
