var x>=1e-15,<=1;
minimize f: 1+((log10(x)+9)*(log10(x)+11))^2;
