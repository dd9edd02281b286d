(* On whole levels 0 ... 2n - 3, some move is left until the counted nodes hold every agent. A potential counts
   the guesses and the spare agents of counted nodes below a level. It starts at 2n - 4 at most, and each step
   lowers it. *)
From Histree Require Import Guesses.

Section Network.
  Context {G : network} {T : nat} {a : agent} {k : nat}.
  Context (Fits : fits (Counting 1) G) (U : undirected G) (Ia : In a (agents G)) (Hk : k <= T).
  Notation A := (agents G). Notation b := (anonymity G). Notation nodes := (nodes T a).
  Notation children := (children T a).
  Let C : connected G := proj1 Fits.

  Definition rank m := match m with Open => 0 | Guessed _ => 1 | Counted _ => 2 end.
  Lemma few_moves {i s} : reached T a k i s -> i <= 2 * size G * (k + 1).
  Proof.
    intros R. transitivity (sum (seq 0 (k + 1)) (fun t => sum A (fun x => rank (s t x)))).
    - induction R as [|i s t v m s' R IH May New]; [lia|].
      assert (t <= k /\ In v (nodes t) /\ rank (s t v) < rank m) as (L & I%(node_agent Ia) & Up).
      { destruct May as [? ? ? ? ? ? ? ? ->|? ? ? ? ? ->|t ? v]; [| |destruct (s (S t) v)]; simpl; intuition (easy || lia). }
      assert (Le : forall t' x, rank (s t' x) <= rank (s' t' x)).
      { intros. rewrite New. destruct (Nat.eqb_spec t' t) as [->|]; [destruct (E t v x) eqn:e|]; auto.
        rewrite <- (marks_respect R _ _ _ e). simpl. lia. }
      apply le_n_S in IH. rewrite IH, <- Nat.add_1_r. apply sum_gap with t; [intros; now apply sum_le|apply in_seq; lia|].
      apply sum_gap with v; auto. rewrite New, Nat.eqb_refl, alike_refl. simpl. lia.
    - rewrite <- (seq_length (k + 1) 0) at 2. rewrite <- agents_length, <- !sum_const. apply sum_le. intros t _.
      apply sum_le. intros x _. destruct (s t x); simpl; lia.
  Qed.

  Context {i : nat} {s : nat -> agent -> mark} (Reached : reached T a k i s).
  Notation weight := (weight T a s). Notation known := (known T a s). Notation heavy := (heavy T a k s).
  Let Sound := reached_sound Fits U Ia Hk Reached.
  Definition can_move := exists t v m, may_mark T a k s t v m.

  Lemma no_heavy_node j : (forall t v, k < t + j -> t <= k -> In v (nodes t) -> ~ heavy t v) \/ can_move.
  Proof.
    induction j as [|j [IH|]]; [left; lia| |now right].
    destruct (all_or (nodes (k - j)) (fun v => ~ heavy (k - j) v) can_move) as [Level|]; [| |now right].
    - intros v I. unfold Statements.heavy. destruct (s (k - j) v) as [|g|] eqn:M; auto.
      destruct (le_lt_dec g (weight (k - (k - j)) (k - j) v)); [right|left; lia].
      exists (k - j), v, (Counted g). apply count_deepest_heavy; auto; [lia|unfold Statements.heavy; now rewrite M|].
      intros. apply IH; auto; lia.
    - left. intros t v ? ?. destruct (Nat.eq_dec t (k - j)) as [->|]; [apply Level|apply IH; lia].
  Qed.
  Lemma known_cut d : forall t v, In v A -> known d t v = b t v -> cut T a s d t v.
  Proof.
    induction d as [|d IH]; intros t v I H; pose proof (anonymity_pos t I);
      (destruct (counted (s t v)) eqn:M; [now left|]); rewrite known_uncounted in H by auto; [lia|].
    right. split; [intros N; rewrite N in H; simpl in H; lia|].
    intros c J. apply IH; [apply (child_agent Ia J)|]. now apply (all_known Ia Hk Sound d t v).
  Qed.

  Variable K : nat.
  Hypotheses (HK : K <= k) (Whole : forall t, t <= K -> whole G T a t).

  Definition guesser t u := match s t u with Counted c => c =? sum (children t u) (known 0 (S t)) | _ => false end.
  Definition potential t v := (weight (k - t) t v - guessed (s t v)) + (known (K - t) t v - counted (s t v)).

  Lemma guesser_respects {t u v} : E t u v = true -> guesser t u = guesser t v.
  Proof. intros e. unfold guesser. now rewrite (marks_respect Reached _ _ _ e), (children_respects e). Qed.
  Lemma guesser_if t u : t < K -> In u A -> counted (s t u) = true ->
    (forall c, In c (children t u) -> counted (s (S t) c) = true) -> guesser t u = true.
  Proof.
    intros L R%(right_marks _ Sound t) M H. unfold guesser. destruct (s t u); try easy. apply Nat.eqb_eq.
    rewrite R, <- (@equation_1 G T a) by auto. apply sum_ext. intros c I. symmetry.
    apply (known_counted Sound); auto. apply (child_agent Ia I).
  Qed.
  Lemma marks_count d t v : In v A -> guessed (s t v) <= weight d t v /\ counted (s t v) <= known d t v.
  Proof.
    intros I. split; [destruct d; simpl; destruct guessed; simpl; lia|].
    destruct (counted (s t v)) eqn:M; [|simpl; lia]. rewrite (known_counted Sound) by auto. now apply anonymity_pos.
  Qed.

  Lemma potential_of_children t u : t < K -> In u (nodes t) -> let below := sum (children t u) (potential (S t)) in
    below <= potential t u /\
      (forall c, guesser t u = false -> In c (children t u) -> s (S t) c <> Open -> below < potential t u)
    \/ can_move.
  Proof.
    intros L I%(node_agent Ia) below.
    set (Gs := sum (children t u) (fun c => guessed (s (S t) c))). set (Cs := sum (children t u) (fun c => counted (s (S t) c))).
    set (Ws := sum (children t u) (weight (k - S t) (S t))). set (Ks := sum (children t u) (known (K - S t) (S t))).
    assert (Sum : below + (Gs + Cs) = Ws + Ks).
    { unfold below, Gs, Cs, Ws, Ks. rewrite <- !sum_add. apply sum_ext. intros c J%(child_agent Ia). unfold potential.
      pose proof (marks_count (k - S t) (S t) c J). pose proof (marks_count (K - S t) (S t) c J). lia. }
    assert (Marked : forall c, In c (children t u) -> s (S t) c <> Open -> 0 < Gs + Cs).
    { intros c J M. unfold Gs, Cs. rewrite <- sum_add. eapply Nat.lt_le_trans; [|apply sum_term, J].
      simpl. destruct (s (S t) c); simpl; auto. easy. }
    assert (Top : potential t u = Ws + (known (S (K - S t)) t u - counted (s t u))).
    { unfold potential. replace (k - t) with (S (k - S t)) by lia. replace (K - t) with (S (K - S t)) by lia.
      f_equal. simpl. fold Ws. destruct guessed; simpl; lia. }
    rewrite Top. clear Top. destruct (counted (s t u)) eqn:M; simpl Nat.b2n.
    2: { left. rewrite known_uncounted by auto. fold Ks. split; [lia|]. intros c _ J O. specialize (Marked c J O). lia. }
    rewrite (known_counted Sound) by auto. destruct (le_lt_dec (b t u) Ks) as [Full|].
    2: { left. split; [lia|]. intros c _ J O. specialize (Marked c J O). lia. }
    assert (Eq : Ks = b t u).
    { apply Nat.le_antisymm; auto. unfold Ks. rewrite (known_children Ia Hk Sound). apply children_size. }
    destruct (all_or (children t u) (fun c => counted (s (S t) c) = true) can_move) as [All|]; [| |now right].
    - intros c [J e]%in_children. destruct (counted (s (S t) c)) eqn:Mc; auto. right. do 3 eexists.
      apply (count_by_equation_1 T a k s t (K - S t) c); auto; [lia|]. unfold explained.
      rewrite <- (marks_respect Reached _ _ _ e), <- (children_respects e). fold Ks.
      apply (right_marks _ Sound t) in I. destruct (s t u); try easy. simpl in I. congruence.
    - left. rewrite guesser_if by auto. split; [|easy]. pose proof (anonymity_pos t I) as Pos.
      rewrite <- Eq in Pos. apply sum_pos in Pos as (c & J & _). specialize (All c J).
      enough (0 < Gs + Cs) by lia. apply (Marked c J). intros O. now rewrite O in All.
  Qed.

  Lemma the_leader : exists x, In x A /\ is_leader x = true.
  Proof. apply count_pos. pose proof Fits as (_ & _ & L). unfold leaders in L. lia. Qed.

  Lemma potential_falls t v : t < K -> In v A -> counted (s t v) = false ->
    sum (nodes (S t)) (potential (S t)) < sum (nodes t) (potential t) \/ can_move.
  Proof.
    intros L Iv Mv. destruct (all_or _ _ _ (fun u => potential_of_children t u L)) as [Each|]; [|now right].
    destruct the_leader as (l & Il & Led).
    destruct (crossing C t (guesser t) l v) as (x & y & Ix & Iy & Gx & Gy & R); auto.
    { apply guesser_if; auto using (leader_counted _ Sound). intros c [_ e]%in_children.
      apply Sound. now rewrite <- (alike_leader e). }
    { unfold guesser. now destruct (s t v). }
    apply (red_pos Ix Iy) in R. apply (Whole t), visible_iff in Ix as (u & Iu & xu); [|lia].
    apply (Whole (S t)), visible_iff in Iy as (c & Ic & yc); [|lia].
    destruct (parent_node (T := T) (t := t) ltac:(lia) Ic) as (p & Ip & pc).
    rewrite (guesser_respects xu) in Gx. rewrite (guesser_respects (alike_parent yc)), <- (guesser_respects pc) in Gy.
    rewrite (red_left _ xu), (red_right _ yc) in R.
    destruct (all_or (children t p) (fun c => s (S t) c = Open)
      (sum (nodes (S t)) (potential (S t)) + 1 <= sum (nodes t) (potential t))) as [Unmarked|]; [| |left; lia].
    - intros z J. destruct (s (S t) z) eqn:M; auto; right; rewrite <- sum_children by lia;
        (apply sum_gap with p; [intros; now apply Each|auto|]); rewrite Nat.add_1_r; apply (proj2 (Each p Ip) z); congruence.
    - right. do 3 eexists. apply (make_guess T a k s t u c); auto; [lia| |now apply Unmarked, in_children|].
      + unfold explained, guesser in *. destruct (s t u); try easy. now apply Nat.eqb_eq in Gx as <-.
      + rewrite <- (children_respects pc). now intros z ->%Unmarked.
  Qed.

  Lemma uncounted_if d t v : In v A -> known d t v < b t v -> counted (s t v) = false.
  Proof. intros I H. destruct (counted (s t v)) eqn:M; auto. rewrite (known_counted Sound) in H by auto. lia. Qed.
  Lemma uncovered t : t <= K -> sum (nodes 0) (known K 0) < size G ->
    exists v, In v (nodes t) /\ known (K - t) t v < b t v.
  Proof.
    intros L H. induction t as [|t IH]; [apply sum_lt; rewrite Nat.sub_0_r, whole_size; auto|].
    destruct IH as (v & I%(node_agent Ia) & Less); [lia|]. pose proof (uncounted_if _ _ _ I Less).
    replace (K - t) with (S (K - S t)) in Less by lia. rewrite known_uncounted, <- (@equation_1 G T a) in Less by auto.
    apply sum_lt in Less as (c & []%in_children & ?). eauto.
  Qed.

  Lemma covered : 2 * size G - 3 <= K -> size G <= sum (nodes 0) (known K 0) \/ can_move.
  Proof.
    intros Deep. destruct (le_lt_dec (size G) (sum (nodes 0) (known K 0))) as [|Less]; auto.
    destruct (no_heavy_node (S k)) as [Light|]; auto.
    assert (Falls : forall t, t <= K -> t + sum (nodes t) (potential t) <= sum (nodes 0) (potential 0) \/ can_move).
    { induction t as [|t IH]; intros L; auto. destruct IH; [lia| |auto].
      destruct (uncovered t) as (v & I%(node_agent Ia) & M%uncounted_if); auto; [lia|].
      destruct (potential_falls t v); auto. left. lia. }
    destruct (Falls K) as [High|]; auto. exfalso. unfold potential at 2 in High. rewrite sum_add, !Nat.sub_0_r in High.
    destruct the_leader as (x & (l & Il & e)%(Whole 0 (Nat.le_0_l _))%visible_iff & Led).
    rewrite (alike_leader e) in Led. apply (leader_counted _ Sound 0) in Led.
    destruct (uncovered 0) as (v & Iv & M%(uncounted_if _ _ _ (node_agent Ia Iv))); auto with arith.
    assert (2 <= length (nodes 0)).
    { destruct (nodes 0) as [|y []]; simpl in *; try lia. intuition congruence. }
    assert (sum (nodes 0) (fun v => weight k 0 v - guessed (s 0 v)) + length (nodes 0) <= size G).
    { rewrite <- (@level_size G T a 0), length_sum, <- sum_add. apply sum_le. intros u I. pose proof (node_pos Ia I).
      enough (weight k 0 u < b 0 u + guessed (s 0 u)) by lia. apply (few_guesses Ia Hk Sound); auto.
      intros. apply Light; auto; lia. }
    assert (sum (nodes 0) (fun v => known K 0 v - counted (s 0 v)) + 1 <= sum (nodes 0) (known K 0)).
    { apply sum_gap with l; [lia|auto|]. pose proof (marks_count K 0 l (node_agent Ia Il)) as [_ B].
      rewrite Led in *. simpl Nat.b2n in *. lia. }
    lia.
  Qed.
End Network.

Lemma guessing_finishes : theorem_guessing_finishes.
Proof.
  intros G T a k i s F U Ia Late Time [Deep Hk] R. split; [apply (few_moves Ia Hk R)|].
  pose proof (reached_sound F U Ia Hk R) as Sound. set (K := 2 * size G - 3) in *.
  destruct (covered F U Ia Hk R K) as [All|]; auto; [intros; apply whole_in_time; [auto|apply F|lia]|].
  left. exists K. pose proof (known_total Ia Hk Sound K). repeat split; try lia. intros v I.
  apply (known_cut F U Ia Hk R); [apply (node_agent Ia I)|]. apply (sum_tight (nodes T a 0)); auto.
  - intros u J. apply (known_le Ia Hk Sound), (node_agent Ia J).
  - now rewrite level_size.
Qed.
