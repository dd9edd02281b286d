(* Finite sums, and lists whose elements fall into classes. *)
From Coq Require Export List Arith Bool Lia.
From Histree Require Export Networks HistoryTrees Problems.
Export ListNotations.

Coercion Nat.b2n : bool >-> nat.

Section Sums.
  Context {X : Type}.
  Implicit Types (l : list X) (f g : X -> nat) (P : X -> bool).

  Lemma sum_le l f g : (forall x, In x l -> f x <= g x) -> sum l f <= sum l g.
  Proof. induction l; simpl; intros H; auto. apply Nat.add_le_mono; auto. Qed.
  Lemma sum_ext l f g : (forall x, In x l -> f x = g x) -> sum l f = sum l g.
  Proof. induction l; simpl; auto. Qed.
  Lemma sum_add l f g : sum l (fun x => f x + g x) = sum l f + sum l g.
  Proof. induction l; simpl; lia. Qed.
  Lemma sum_scale l c f : sum l (fun x => c * f x) = c * sum l f.
  Proof. induction l; simpl; lia. Qed.
  Lemma sum_const l c : sum l (fun _ => c) = c * length l.
  Proof. induction l; simpl; lia. Qed.
  Lemma sum_zero l f : (forall x, In x l -> f x = 0) -> sum l f = 0.
  Proof. intros H. rewrite (sum_ext _ _ _ H). apply sum_const. Qed.
  Lemma sum_app l l' f : sum (l ++ l') f = sum l f + sum l' f.
  Proof. induction l; simpl; lia. Qed.
  Lemma sum_filter l P f : sum (filter P l) f = sum l (fun x => P x * f x).
  Proof. induction l as [|x]; simpl; auto. destruct (P x); simpl; lia. Qed.
  Lemma count_sum l P : count l P = sum l (fun x => P x).
  Proof. unfold count. induction l as [|x]; simpl; auto. destruct (P x); simpl; lia. Qed.
  Lemma length_sum l : length l = sum l (fun _ => 1).
  Proof. rewrite sum_const. lia. Qed.

  Lemma sum_gap l f g x c :
    (forall x, In x l -> f x <= g x) -> In x l -> f x + c <= g x -> sum l f + c <= sum l g.
  Proof.
    induction l as [|y l IH]; simpl; intros H [] Hx.
    - subst. assert (sum l f <= sum l g) by (apply sum_le; auto). lia.
    - assert (sum l f + c <= sum l g) by auto. assert (f y <= g y) by auto. lia.
  Qed.
  Lemma sum_tight l f g :
    (forall x, In x l -> f x <= g x) -> sum l g <= sum l f -> forall x, In x l -> f x = g x.
  Proof. intros H E x I. pose proof (sum_gap l f g x 1 H I). specialize (H x I). lia. Qed.
  Lemma sum_term l f x : In x l -> f x <= sum l f.
  Proof. induction l; simpl; intros []; subst; intuition lia. Qed.
  Lemma sum_lt l f g : sum l f < sum l g -> exists x, In x l /\ f x < g x.
  Proof.
    induction l as [|x l IH]; simpl; intros H; [lia|]. destruct (le_lt_dec (g x) (f x)); eauto.
    destruct IH as (y & ? & ?); [lia|eauto].
  Qed.
  Lemma sum_pos l f : 0 < sum l f -> exists x, In x l /\ 0 < f x.
  Proof. intros H. apply (sum_lt l (fun _ => 0)). now rewrite sum_const. Qed.
  Lemma count_pos l P : 0 < count l P <-> exists x, In x l /\ P x = true.
  Proof.
    rewrite count_sum. split.
    - intros (x & I & H)%sum_pos. exists x. destruct (P x); simpl in H; auto. lia.
    - intros (x & I & H). pose proof (sum_term l (fun x => P x) x I) as B. simpl in B. now rewrite H in B.
  Qed.
  Lemma count_le l P P' : (forall x, In x l -> P x = true -> P' x = true) -> count l P <= count l P'.
  Proof. intros H. rewrite !count_sum. apply sum_le. intros x I. specialize (H x I). destruct (P x); [rewrite H|]; simpl; lia. Qed.
  Lemma count_ext l P P' : (forall x, In x l -> P x = P' x) -> count l P = count l P'.
  Proof. intros H. unfold count. now rewrite (filter_ext_in _ _ _ H). Qed.
  Lemma count_tight l P P' : (forall x, In x l -> P x = true -> P' x = true) -> count l P' <= count l P ->
    forall x, In x l -> P' x = true -> P x = true.
  Proof.
    rewrite !count_sum. intros H E x I Hx. apply sum_tight with (x := x) in E; auto.
    - rewrite Hx in E. now destruct (P x).
    - intros y J. specialize (H y J). destruct (P y); [rewrite H|]; simpl; lia.
  Qed.
  Lemma count_all l : count l (fun _ => true) = length l.
  Proof. now rewrite count_sum, length_sum. Qed.

  (* Case distinctions over a list need no axiom. *)
  Lemma all_or l (A : X -> Prop) (B : Prop) : (forall x, In x l -> A x \/ B) -> (forall x, In x l -> A x) \/ B.
  Proof.
    induction l as [|x l IH]; simpl; intros H; [tauto|]. destruct (H x), IH; auto.
    left. intros y [<-|]; auto.
  Qed.
  Lemma least_ratio l f g : l <> [] -> (forall x, In x l -> 0 < g x) ->
    exists x, In x l /\ forall y, In y l -> f x * g y <= f y * g x.
  Proof.
    induction l as [|x [|z l] IH]; intros N H; [easy| |].
    - exists x. split; [now left|]. now intros y [<-|[]].
    - destruct IH as (u & I & L); [easy|intros; apply H; now right|].
      destruct (le_lt_dec (f u * g x) (f x * g u)).
      + exists u. split; [now right|]. intros y [<-|]; auto.
      + exists x. split; [now left|]. intros y [<-|J]; auto. specialize (L y J).
        apply Nat.mul_le_mono_pos_r with (g u); [apply H; now right|].
        transitivity (f u * g x * g y); nia.
  Qed.
End Sums.

Lemma sum_map {X Y} (h : X -> Y) l f : sum (map h l) f = sum l (fun x => f (h x)).
Proof. induction l; simpl; auto. Qed.
Lemma sum_flat_map {X Y} (h : X -> list Y) l f : sum (flat_map h l) f = sum l (fun x => sum (h x) f).
Proof. induction l; simpl; rewrite ?sum_app; auto. Qed.
Lemma sum_swap {X Y} (l : list X) (l' : list Y) f :
  sum l (fun x => sum l' (f x)) = sum l' (fun y => sum l (fun x => f x y)).
Proof. induction l; simpl; [now rewrite sum_const|now rewrite sum_add, IHl]. Qed.
Lemma sum_single n q f : q < n -> sum (seq 0 n) (fun p => (p =? q) * f p) = f q.
Proof.
  induction n; intros H; [lia|]. rewrite seq_S, sum_app. simpl.
  destruct (Nat.eqb_spec n q); simpl; [subst; rewrite sum_zero; [lia|]|rewrite IHn; lia].
  intros p I%in_seq. destruct (Nat.eqb_spec p q); simpl; lia.
Qed.
Lemma sum_nth l f : sum (seq 0 (length l)) (fun i => f (nth i l 0)) = sum l f.
Proof. induction l; simpl; auto. now rewrite <- seq_shift, sum_map, <- IHl. Qed.

Definition equivalence {X} (E : X -> X -> bool) :=
  (forall x, E x x = true) /\ forall x y, E x y = true -> forall z, E x z = E y z.
Definition respects {X Y} (E : X -> X -> bool) (f : X -> Y) := forall x y, E x y = true -> f x = f y.

Section Classes.
  Context {X : Type} {E : X -> X -> bool} (HE : equivalence E).

  Lemma class_sym x y : E x y = E y x.
  Proof. destruct HE as [R H]. apply eq_true_iff_eq. split; intros e; now rewrite <- (H _ _ e). Qed.
  Lemma class_respects z : respects E (E z).
  Proof. intros x y e. rewrite !(class_sym z). now apply HE. Qed.
  Lemma meets_respects l : respects E (fun x => existsb (E x) l).
  Proof. intros x y e. induction l; simpl; auto. now rewrite IHl, (proj2 HE _ _ e). Qed.

  Lemma distinct_in l x : In x (distinct E l) -> In x l.
  Proof. induction l as [|y l]; simpl; auto. destruct existsb; simpl; tauto. Qed.
  Lemma distinct_count l x : count (distinct E l) (E x) = existsb (E x) l.
  Proof.
    rewrite count_sum. induction l as [|y l IH]; simpl; auto. rewrite sum_app, IH.
    destruct (E x y) eqn:e; [rewrite (meets_respects l _ _ e)|];
      destruct (existsb (E y) l); simpl; now rewrite ?e.
  Qed.
  Lemma sum_class l f x : respects E f -> sum l (fun y => E x y * f y) = count l (E x) * f x.
  Proof.
    intros F. rewrite count_sum, Nat.mul_comm, <- sum_scale. apply sum_ext. intros y _.
    destruct (E x y) eqn:e; [rewrite (F _ _ e)|]; simpl; lia.
  Qed.
  (* Count the pairs of equivalent elements in two ways. *)
  Lemma sum_pairs l l' f : respects E f ->
    sum l (fun x => count l' (E x) * f x) = sum l' (fun y => count l (E y) * f y).
  Proof.
    intros F. erewrite sum_ext by (intros; symmetry; now apply sum_class). rewrite sum_swap.
    apply sum_ext. intros y _. rewrite count_sum, Nat.mul_comm, <- sum_scale. apply sum_ext. intros x _.
    rewrite (class_sym x). lia.
  Qed.
  Lemma sum_by_counts l l' f : (forall x, count l (E x) = count l' (E x)) -> respects E f -> sum l f = sum l' f.
  Proof.
    intros H F. set (R := distinct E (l ++ l')).
    assert (K : forall m, incl m (l ++ l') -> sum m f = sum R (fun x => count m (E x) * f x)).
    { intros m I. rewrite sum_pairs by auto. apply sum_ext. intros x J. unfold R. rewrite distinct_count.
      replace (existsb _ _) with true; [simpl; lia|]. symmetry. apply existsb_exists. exists x. split; auto. apply HE. }
    rewrite (K l), (K l') by auto with datatypes. apply sum_ext. intros. now rewrite H.
  Qed.
  Lemma same_multiset_counts l l' : same_multiset E l l' = true <-> forall x, count l (E x) = count l' (E x).
  Proof.
    unfold same_multiset. rewrite forallb_forall. split; intros H x; [|intros _; apply Nat.eqb_eq, H].
    destruct (count (l ++ l') (E x)) eqn:C.
    - rewrite count_sum, sum_app, <- !count_sum in C. lia.
    - destruct (proj1 (count_pos (l ++ l') (E x))) as (y & I & e); [lia|].
      rewrite !(count_ext _ (E x) (E y)) by (intros; now apply HE). now apply Nat.eqb_eq, H.
  Qed.
  Lemma same_multiset_sums l l' : same_multiset E l l' = true <-> forall f, respects E f -> sum l f = sum l' f.
  Proof.
    rewrite same_multiset_counts. split; [intros; now apply sum_by_counts|].
    intros H x. rewrite !count_sum. apply H. intros y z e. now rewrite (class_respects x _ _ e).
  Qed.
End Classes.
