var N>=0 :=1e23;
minimize f: 1+(N/6e23-1)^2;
