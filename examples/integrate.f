C     A Fortran 77 program as it would have been written for NAG.
C     Build it with:  gfortran integrate.f -lquadode
      PROGRAM INTEG
      INTEGER LW, LIW
      PARAMETER (LW=800, LIW=LW/4)
      DOUBLE PRECISION F, RESULT, ABSERR, W(LW)
      INTEGER IFAIL, IW(LIW)
      EXTERNAL F
C     IFAIL = 0 on entry: stop with a message if anything goes wrong.
      IFAIL = 0
      CALL D01AJF(F, 0D0, 1D0, 0D0, 1D-10, RESULT, ABSERR, W, LW, IW,
     +            LIW, IFAIL)
      WRITE (*,10) RESULT, ABSERR, IW(1)
   10 FORMAT (' Integral of log(x)/sqrt(x) over (0,1):', F16.12 /
     +        ' Estimated error:', 1PE9.1 / ' Subintervals:', I4)
      END

      DOUBLE PRECISION FUNCTION F(X)
      DOUBLE PRECISION X
      F = LOG(X)/SQRT(X)
      END
