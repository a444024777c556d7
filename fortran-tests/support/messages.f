C     A00AAF, P01ABF and the X04 routines.
! status: 1
      PROGRAM MSGS
      INTEGER P01ABF, NERR, NADV, I, MODES(5)
      CHARACTER*30 REC(2)
      DATA REC /' ** first record', ' ** second record'/
      DATA MODES /1, -1, -13, 11, 101/
      CALL X04AAF(0, NERR)
      CALL X04ABF(0, NADV)
      WRITE (6,*) 'default units', NERR, NADV
      CALL A00AAF
      CALL X04BAF(6, ' a record      ')
      CALL X04BAF(-1, ' not printed')
      NERR = P01ABF(0, 0, 'MYPROG', 2, REC)
      WRITE (6,*) 'no error', NERR
      DO 10 I = 1, 5
         NERR = P01ABF(MODES(I), 7, 'MYPROG', 2, REC)
         WRITE (6,*) 'mode', MODES(I), ' returns', NERR
   10 CONTINUE
      CALL X04AAF(1, -1)
      CALL X04ABF(1, -2)
      CALL X04AAF(0, NERR)
      CALL X04ABF(0, NADV)
      CALL A00AAF
      I = P01ABF(-1, 7, 'MYPROG', 2, REC)
      WRITE (6,*) 'silenced', NERR, NADV
      CALL X04AAF(1, 6)
      I = P01ABF(0, 12, 'MYPROG', 0, REC)
      WRITE (6,*) 'not reached'
      END
